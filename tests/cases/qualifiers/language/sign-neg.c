// The order is transitive: a source three steps above a sink is rejected.
// poolc: check --lattice parts/ranks.lattice
// exit: 1
// stderr: error\[qualifier\]

$owner int visitor(void);
void admit($guest int who);

void open_gate(void) {
  admit(visitor()); // <- here
}
