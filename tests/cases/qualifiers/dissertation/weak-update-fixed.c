// Foster, section 4.1.1: after a weak update a location has the join of the two qualifiers. Accepted.
// poolc: check --lattice parts/chain.lattice
// poolc: check --lattice parts/chain.lattice --aliases classes

int main(int argc, char **argv) {
  $middle int east = 0, west = 0;
  int *side = argc > 1 ? &east : &west;
  *side = ($low int)1;
  assert_type(east, $middle int);
  return 0;
}
