// The result of arithmetic carries the qualifiers of its operands.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret int bonus(void);
void emit($public int value);

int pay(int base) {
  int total = 12 * base + bonus();
  emit(total); // <- here
  return total;
}
