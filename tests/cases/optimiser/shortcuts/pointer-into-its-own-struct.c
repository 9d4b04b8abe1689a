// A struct's pointer into an array field is first looked for in that struct, and may be in another.
// exit: 134
// stderr: error\[pool-bounds\]
// exact: object-bounds
// stdout: 6
#include <stdio.h>
#include <stdlib.h>
struct stack { int *top; int items[4]; struct stack *next; };
static void push(struct stack *s, int value) { *s->top++ = value; } // <- here
int main(int argc, char **argv) {
  struct stack *a = calloc(1, sizeof *a), *b = calloc(1, sizeof *b);
  a->next = b;
  a->top = b->top = b->items;
  for (struct stack *s = a; s; s = s->next) push(s, 6);
  printf("%d\n", b->items[0]);
  for (int i = 0; i < argc + 3; i++) push(b, i);
}
