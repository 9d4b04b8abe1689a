// The nodes of the first list are all freed, so the second has their memory. There is not enough for both.
// poolc: run --max-memory 48
// stdout: 30000 30000
// exact: none, since the records do not fit in its memory
#include <stdio.h>
#include <stdlib.h>

#define PHASE(name)                                 \
  static struct name {                              \
    struct name *next;                              \
    char padding[1020];                             \
  } *name##_list;                                   \
  static int name(void) {                           \
    int count = 0;                                  \
    for (int i = 0; i < 30000; i++) {               \
      struct name *node = malloc(sizeof *node);     \
      node->next = name##_list;                     \
      name##_list = node;                           \
    }                                               \
    for (; name##_list; count++) {                  \
      struct name *node = name##_list;              \
      name##_list = node->next;                     \
      free(node);                                   \
    }                                               \
    return count;                                   \
  }
PHASE(first)
PHASE(second)

int main(void) {
  int a = first();
  int b = second();
  printf("%d %d\n", a, b);
}
