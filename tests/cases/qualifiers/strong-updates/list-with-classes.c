// Gedell and Hedin, section 7, with a coarse plugin: a list's nodes share a class, so an update is weak. Rejected.
// poolc: check --lattice parts/numbers.lattice --aliases classes
// exit: 1
// stderr: error\[qualifier\]
#include <stdlib.h>

struct node { int value; struct node *next; };

int main(void) {
  struct node *list = NULL;
  for (int i = 0; i < 3; i++) {
    struct node *node = malloc(sizeof *node);
    node->value = ($nat int)i;
    node->next = list;
    list = node;
  }
  struct node *first = list;
  list->value = ($bool int)1;
  return assert_type(first->value, $bool int); // <- here
}
