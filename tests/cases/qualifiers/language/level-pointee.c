// A qualifier before the `*` is about what is pointed to.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret char *password(void);
void show($public char *text);

void greet(void) {
  show(password()); // <- here
}
