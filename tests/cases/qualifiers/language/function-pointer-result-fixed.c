// The result of one function pointer leaves another's alone.
// poolc: check --lattice parts/secrecy.lattice

struct vault { $secret int (*open)(void); int (*size)(void); };
void emit($public int value);

void audit(struct vault *vault) {
  emit(vault->size());
}
