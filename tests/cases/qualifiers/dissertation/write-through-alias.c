// Foster, section 3.1, the unsound rule for references: an alias must not let suspect data into a trusted cell.
// Rejected.
// poolc: check --lattice parts/trust.lattice
// exit: 1
// stderr: error\[qualifier\]

$suspect int receive(void);

int quota(void) {
  $trusted int allowed = 0;
  int *slot = &allowed;
  *slot = receive(); // <- here
  return allowed;
}
