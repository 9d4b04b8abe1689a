// A qualifier under two pointers, written after the type's name, follows both dereferences.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

char $secret **key_ring(void);
void emit(int $public byte);

void dump(char **labels) {
  char **keys = key_ring();
  emit(keys[0][1]); // <- here
}
