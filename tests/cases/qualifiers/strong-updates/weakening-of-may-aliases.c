// Gedell and Hedin, section 6, the three variables: a record that may be aliased cannot stay `nat`. Rejected.
// poolc: check --lattice parts/numbers.lattice
// poolc: check --lattice parts/numbers.lattice --aliases classes
// exit: 1
// stderr: error\[qualifier\]
#include <stdlib.h>

struct tally { int count; };

int main(int argc, char **argv) {
  struct tally *home = malloc(sizeof *home);
  struct tally *away = argc > 1 ? home : malloc(sizeof *away);
  struct tally *crowd = malloc(sizeof *crowd);
  home->count = ($nat int)0;
  away->count = ($nat int)0;
  crowd->count = ($nat int)0;
  home->count = ($int int)-2;
  assert_type(home->count, $int int);
  assert_type(away->count, $nat int); // <- here
  assert_type(crowd->count, $nat int);
  return 0;
}
