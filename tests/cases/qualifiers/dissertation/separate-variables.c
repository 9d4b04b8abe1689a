// Foster, section 4.1.1, the first store: each assignment changes its own variable alone. Accepted.
// poolc: check --lattice parts/letters.lattice
// poolc: check --lattice parts/letters.lattice --aliases classes

int main(void) {
  $a int left = 0, middle = 0, right = 0;
  left = ($b int)1;
  middle = ($c int)2;
  assert_type(left, $b int);
  assert_type(middle, $c int);
  assert_type(right, $a int);
  return 0;
}
