// Gedell and Hedin, section 5.2: what is reachable from aliases is aliased, here in a cycle. The new view is accepted.
// poolc: check --lattice parts/numbers.lattice
#include <stdlib.h>

struct ring { struct ring *next; int value; };

int main(void) {
  struct ring *head = malloc(sizeof *head);
  head->next = head;
  head->value = ($nat int)0;
  struct ring *cursor = head;
  cursor->next->value = ($bool int)1;
  return assert_type(head->value, $bool int);
}
