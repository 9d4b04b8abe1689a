// Beyond Gedell and Hedin, who have no `free`: a new object cannot alias one that is still alive. Accepted.
// poolc: check --lattice parts/numbers.lattice
#include <stdlib.h>

struct session { int state; };
static struct session *current;

int main(void) {
  current = malloc(sizeof *current);
  struct session *previous = current;
  current = malloc(sizeof *current);
  current->state = ($nat int)0;
  previous->state = ($bool int)1;
  assert_type(current->state, $nat int);
  free(previous);
  return 0;
}
