// In a `nonprop` order, no qualifier is inferred for a variable that has none.
// poolc: check --lattice parts/secrecy-nonprop.lattice

$secret int seed;
void emit($public int value);

void report(void) {
  int copy = seed;
  emit(copy);
}
