// Arithmetic on a secret leaves the other operand as it was.
// poolc: check --lattice parts/secrecy.lattice

$secret int bonus(void);
void emit($public int value);

int pay(int base) {
  int total = 12 * base + bonus();
  emit(base);
  return total;
}
