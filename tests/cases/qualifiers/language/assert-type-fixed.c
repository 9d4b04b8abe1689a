// `assert_type` accepts each state in its turn.
// poolc: check --lattice parts/door.lattice

void visit(void) {
  $shut int door = 0;
  assert_type(door, $shut int);
  door = ($ajar int)1;
  assert_type(door, $ajar int);
}
