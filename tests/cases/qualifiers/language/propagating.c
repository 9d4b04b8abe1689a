// In an ordinary order, a qualifier is inferred for a variable that has none.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret int seed;
void emit($public int value);

void report(void) {
  int copy = seed;
  emit(copy); // <- here
}
