// Beyond Gedell and Hedin, who have no `free`: a new object may lie where a freed one of its pool did, so a write
// through the stale pointer may change it. Rejected.
// poolc: check --lattice parts/numbers.lattice
// exit: 1
// stderr: error\[qualifier\]
#include <stdlib.h>

struct session { int state; };
static struct session *current;

int main(void) {
  current = malloc(sizeof *current);
  struct session *previous = current;
  free(previous);
  current = malloc(sizeof *current);
  current->state = ($nat int)0;
  previous->state = ($bool int)1;
  assert_type(current->state, $nat int); // <- here
  return 0;
}
