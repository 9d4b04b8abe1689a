// Foster, section 4.1.1: a write to one of several locations cannot remove the old qualifier. Rejected.
// poolc: check --lattice parts/chain.lattice
// poolc: check --lattice parts/chain.lattice --aliases classes
// exit: 1
// stderr: error\[qualifier\]

int main(int argc, char **argv) {
  $middle int east = 0, west = 0;
  int *side = argc > 1 ? &east : &west;
  *side = ($low int)1;
  assert_type(east, $low int); // <- here
  return 0;
}
