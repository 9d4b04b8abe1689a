// The value of `assert_type` serves where its operand would.
// poolc: check --lattice parts/door.lattice

$ajar int push(void);
void pass($ajar int door);

void enter(void) {
  int door = assert_type(push(), $ajar int);
  pass(door);
}
