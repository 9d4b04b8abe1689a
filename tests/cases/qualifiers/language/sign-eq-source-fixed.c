// An `eq` qualifier passes a sink above it.
// poolc: check --lattice parts/ranks.lattice

$member int visitor(void);
void admit($staff int who);

void open_gate(void) {
  admit(visitor());
}
