// A qualifier on what is pointed to says nothing of the pointer.
// poolc: check --lattice parts/secrecy.lattice

$secret char *password(void);
void show(char *$public text);

void greet(void) {
  show(password());
}
