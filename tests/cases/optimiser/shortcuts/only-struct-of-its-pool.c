// In a pool of one struct, a pointer that is one struct further is on no slot.
// exit: 134
// stderr: error\[pool-bounds\]
// exact: object-bounds
// stdout: 5
#include <stdio.h>
struct { int *top; int items[4]; } stack;
static int peek(int depth) { return stack.top[depth]; } // <- here
int main(int argc, char **argv) {
  stack.top = stack.items + argc;
  stack.items[3] = 5;
  printf("%d\n", peek(argc + 1));
  return peek(argc + 4);
}
