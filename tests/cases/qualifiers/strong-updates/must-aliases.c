// Gedell and Hedin, the second example of section 7: a write to a new record gives both of its names a `bool`.
// Accepted.
// poolc: check --lattice parts/numbers.lattice
#include <stdlib.h>

struct option { int value; };

int main(void) {
  struct option *verbose = malloc(sizeof *verbose);
  struct option *current = verbose;
  verbose->value = ($bool int)1;
  assert_type(verbose->value, $bool int);
  return assert_type(current->value, $bool int);
}
