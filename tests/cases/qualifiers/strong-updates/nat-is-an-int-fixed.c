// Gedell and Hedin, section 4: a `nat` is an `int`. Accepted.
// poolc: check --lattice parts/numbers.lattice

void reserve($int int count);

void plan(int is_refund) {
  int count = ($nat int)3;
  if (is_refund) count = ($int int)-3;
  reserve(count);
}
