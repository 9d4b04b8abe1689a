// A qualifier under two pointers does not reach the values beside it.
// poolc: check --lattice parts/secrecy.lattice

char $secret **key_ring(void);
void emit(int $public byte);

void dump(char **labels) {
  char **keys = key_ring();
  if (keys) emit(labels[0][1]);
}
