// An `int` is still not a `nat` after arithmetic, or a polymorphic call.
// poolc: check --lattice parts/numbers.lattice
// exit: 1
// stderr: error\[qualifier\]

void reserve($nat int count);
$_1 int same($_1 int value);

void plan(int given) {
  int count = ($int int)given;
  count++;
  reserve(count); // <- here
  reserve(same(($int int)given)); // <- here
}
