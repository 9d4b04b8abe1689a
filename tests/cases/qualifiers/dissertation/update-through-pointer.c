// Foster, section 4.1.1: after a write through a pointer, the variable has lost its old qualifier. Rejected.
// poolc: check --lattice parts/letters.lattice
// poolc: check --lattice parts/letters.lattice --aliases classes
// exit: 1
// stderr: error\[qualifier\]

int main(void) {
  $a int phase = 0;
  int *handle = &phase;
  *handle = ($b int)1;
  assert_type(phase, $a int); // <- here
  return 0;
}
