// Gedell and Hedin, the first example of section 7: a variable that has become a `bool` is no `nat`. Rejected.
// poolc: check --lattice parts/numbers.lattice
// poolc: check --lattice parts/numbers.lattice --aliases classes
// exit: 1
// stderr: error\[qualifier\]

int main(void) {
  int answer = ($nat int)0;
  assert_type(answer, $nat int);
  answer = ($bool int)1;
  return assert_type(answer, $nat int); // <- here
}
