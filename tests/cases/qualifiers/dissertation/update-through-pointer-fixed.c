// Foster, section 4.1.1: a write through a pointer to a linear location is a strong update. Accepted.
// poolc: check --lattice parts/letters.lattice
// poolc: check --lattice parts/letters.lattice --aliases classes

int main(void) {
  $a int phase = 0;
  int *handle = &phase;
  *handle = ($b int)1;
  assert_type(phase, $b int);
  return 0;
}
