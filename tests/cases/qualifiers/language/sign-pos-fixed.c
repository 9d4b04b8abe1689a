// A `pos` qualifier on a variable does not flow back to what it is given.
// poolc: check --lattice parts/secrecy.lattice

void emit($public int value);

void shuffle(int seed) {
  $secret int state = seed;
  emit(seed);
}
