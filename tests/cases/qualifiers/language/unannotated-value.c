// A value with no qualifier satisfies every requirement.
// poolc: check --lattice parts/door.lattice

void pass($ajar int door);
void bolt($shut int door);

void try_both(void) {
  int door = 0;
  pass(door);
  bolt(door);
}
