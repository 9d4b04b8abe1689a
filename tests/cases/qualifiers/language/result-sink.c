// A `return` must respect the qualifier of the result.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

$secret int salary;
int grade;

$public int summary(void) {
  return salary; // <- here
}
