// Foster, section 3.2: a check on the contents of a reference meets an annotation that it allows. Accepted.
// poolc: check --lattice parts/trust.lattice

int first_port(void) {
  int port = ($trusted int)8080;
  int *chosen = &port;
  return assert_type(*chosen, $trusted int);
}
