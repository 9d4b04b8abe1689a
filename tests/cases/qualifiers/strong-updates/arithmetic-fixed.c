// A `nat` stays one after arithmetic, or a polymorphic call.
// poolc: check --lattice parts/numbers.lattice

void reserve($nat int count);
$_1 int same($_1 int value);

void plan(int given) {
  int count = ($nat int)given;
  count++;
  reserve(count);
  reserve(same(($nat int)given));
}
