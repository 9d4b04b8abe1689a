// Gedell and Hedin, the closing example of section 6: a `nat` field takes an `int`, and both aliases see an `int`.
// Accepted.
// poolc: check --lattice parts/numbers.lattice
// poolc: check --lattice parts/numbers.lattice --aliases classes
#include <stdlib.h>

struct floor { int number; };

int main(void) {
  struct floor *lift = malloc(sizeof *lift);
  struct floor *sign = lift;
  lift->number = ($nat int)0;
  lift->number = ($int int)-1;
  assert_type(lift->number, $int int);
  return assert_type(sign->number, $int int);
}
