// Gedell and Hedin, section 4: an `int` is not a `nat`. Rejected.
// poolc: check --lattice parts/numbers.lattice
// exit: 1
// stderr: error\[qualifier\]

void reserve($nat int count);

void plan(int is_refund) {
  int count = ($nat int)3;
  if (is_refund) count = ($int int)-3;
  reserve(count); // <- here
}
