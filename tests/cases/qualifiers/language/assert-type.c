// `assert_type` requires the state at its own place.
// poolc: check --lattice parts/door.lattice
// exit: 1
// stderr: error\[qualifier\]

void visit(void) {
  $shut int door = 0;
  assert_type(door, $shut int);
  door = ($ajar int)1;
  assert_type(door, $shut int); // <- here
}
