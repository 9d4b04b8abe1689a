// Gedell and Hedin, section 4: an `int` is written through a wider view of a record, and read back as a `nat`.
// Rejected.
// poolc: check --lattice parts/numbers.lattice
// exit: 1
// stderr: error\[qualifier\]
#include <stdlib.h>

struct stock { int count; };

int main(void) {
  struct stock *shelf = malloc(sizeof *shelf);
  shelf->count = ($nat int)0;
  struct stock *ledger = shelf;
  ledger->count = ($int int)-1;
  return assert_type(shelf->count, $nat int); // <- here
}
