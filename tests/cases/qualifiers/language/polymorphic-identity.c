// `$_1` carries an argument's qualifier to the result.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$_1 int magnitude($_1 int value);
$secret int balance(void);
void emit($public int value);

int statement(void) {
  int hidden = magnitude(balance());
  int shown = magnitude(-7);
  emit(hidden); // <- here
  return hidden + shown;
}
