// A polymorphic signature holds even where the body has no such flow.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

static $_1_2 int digest($_1 int salt, $_2 int key) { return salt; }

$secret int master_key(void);
void emit($public int value);

void sign(void) {
  emit(digest(17, master_key())); // <- here
}
