// A polymorphic signature is trusted over a body that has more flows.
// poolc: check --lattice parts/secrecy.lattice

static $_1 int digest($_1 int salt, $_2 int key) { return salt ^ key; }

$secret int master_key(void);
void emit($public int value);

void sign(void) {
  emit(digest(17, master_key()));
}
