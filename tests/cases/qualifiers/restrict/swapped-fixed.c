// Two buffers change places in each round.
// poolc: check --qualifiers restrict
#include <stdlib.h>

static void step(int *restrict to, const int *restrict from) {
  *to = *from;
}

static int *buffer(void) { return calloc(1, sizeof(int)); }

int main(void) {
  int *old = buffer(), *new = buffer();
  for (int round = 0; round < 9; round++) {
    step(new, old);
    int *spare = old;
    old = new;
    new = spare;
  }
}
