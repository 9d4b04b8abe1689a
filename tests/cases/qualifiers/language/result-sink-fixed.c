// A `return` of a public value respects the qualifier of the result.
// poolc: check --lattice parts/secrecy.lattice

$secret int salary;
int grade;

$public int summary(void) {
  return grade;
}
