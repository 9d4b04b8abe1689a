// Gedell and Hedin, section 4: a wider view of a record that only reads is sound. Width subtyping rejects it. poolc
// accepts it, since only writes change a state.
// poolc: check --lattice parts/numbers.lattice
#include <stdlib.h>

struct stock { int count; };

int main(void) {
  struct stock *shelf = malloc(sizeof *shelf);
  shelf->count = ($nat int)0;
  struct stock *ledger = shelf;
  assert_type(ledger->count, $int int);
  return assert_type(shelf->count, $nat int);
}
