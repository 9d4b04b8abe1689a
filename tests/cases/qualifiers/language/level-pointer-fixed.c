// A qualifier on the inner pointer says nothing of the outer one.
// poolc: check --lattice parts/secrecy.lattice

char *$secret *hiding_places(void);
void publish(char **$public places);

void announce(void) {
  publish(hiding_places());
}
