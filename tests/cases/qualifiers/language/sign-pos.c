// A `pos` qualifier on a variable makes it a source, whatever it is given.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

void emit($public int value);

void shuffle(int seed) {
  $secret int state = seed;
  emit(state); // <- here
}
