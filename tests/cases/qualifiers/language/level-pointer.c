// A qualifier after the `*` is about the pointer.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

char *$secret *hiding_places(void);
void publish(char *$public *places);

void announce(void) {
  publish(hiding_places()); // <- here
}
