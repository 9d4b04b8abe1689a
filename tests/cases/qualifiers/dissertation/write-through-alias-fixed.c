// Foster, section 3.1: a copy of a trusted cell, unlike an alias, may be overwritten with suspect data. Accepted.
// poolc: check --lattice parts/trust.lattice

$suspect int receive(void);

int quota(void) {
  $trusted int allowed = 0;
  int copy = allowed;
  int *slot = &copy;
  *slot = receive();
  return allowed;
}
