// A `neg` qualifier is no source, even above the sink.
// poolc: check --lattice parts/ranks.lattice

$staff int visitor(void);
void admit($guest int who);

void open_gate(void) {
  admit(visitor());
}
