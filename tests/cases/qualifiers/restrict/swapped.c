// A faulty swap leaves two pointers to one buffer.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <stdlib.h>

static void step(int *restrict to, const int *restrict from) {
  *to = *from; // <- here
}

static int *buffer(void) { return calloc(1, sizeof(int)); }

int main(void) {
  int *old = buffer(), *new = buffer();
  for (int round = 0; round < 9; round++) {
    step(new, old);
    int *spare = old;
    old = new;
    new = old;
  }
}
