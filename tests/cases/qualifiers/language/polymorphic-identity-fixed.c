// Each call of a polymorphic function has its own `$_1`.
// poolc: check --lattice parts/secrecy.lattice

$_1 int magnitude($_1 int value);
$secret int balance(void);
void emit($public int value);

int statement(void) {
  int hidden = magnitude(balance());
  int shown = magnitude(-7);
  emit(shown);
  return hidden + shown;
}
