// The result of a function pointer's type is a source.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

struct vault { $secret int (*open)(void); int (*size)(void); };
void emit($public int value);

void audit(struct vault *vault) {
  emit(vault->open()); // <- here
}
