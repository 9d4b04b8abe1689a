// An `eq` qualifier is a source for a sink below it.
// poolc: check --lattice parts/ranks.lattice
// exit: 1
// stderr: error\[qualifier\]

$member int visitor(void);
void admit($guest int who);

void open_gate(void) {
  admit(visitor()); // <- here
}
