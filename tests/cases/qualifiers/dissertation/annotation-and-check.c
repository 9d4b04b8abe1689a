// Foster, section 3.2: a check on the contents of a reference meets an annotation above it. Rejected.
// poolc: check --lattice parts/trust.lattice
// exit: 1
// stderr: error\[qualifier\]

int first_port(void) {
  int port = ($suspect int)8080;
  int *chosen = &port;
  return assert_type(*chosen, $trusted int); // <- here
}
