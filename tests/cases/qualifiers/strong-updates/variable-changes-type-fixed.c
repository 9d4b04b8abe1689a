// Gedell and Hedin, the first example of section 7: a variable goes from `nat` to `bool`. Accepted.
// poolc: check --lattice parts/numbers.lattice
// poolc: check --lattice parts/numbers.lattice --aliases classes

int main(void) {
  int answer = ($nat int)0;
  assert_type(answer, $nat int);
  answer = ($bool int)1;
  return assert_type(answer, $bool int);
}
