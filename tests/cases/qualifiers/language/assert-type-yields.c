// `assert_type` yields its operand, with its qualifier.
// poolc: check --lattice parts/door.lattice
// exit: 1
// stderr: error\[qualifier\]

$ajar int push(void);
void pass($shut int door);

void enter(void) {
  int door = assert_type(push(), $ajar int);
  pass(door); // <- here
}
