// A pointer outlives its object, whose memory has gone to another by the time that it is used.
//
// poolc: run --checks exact
// exit: 134
// stderr: error\[use-after-free\]: read of 4 bytes at offset 0 of a freed object of 4 bytes
#include <stdlib.h>

static int *boxed(int value) {
  int *box = malloc(sizeof *box);
  *box = value;
  return box;
}

static int sum(int **boxes) {
  return *boxes[0] + *boxes[1];  // <- here
}

int main(void) {
  int *boxes[2] = {boxed(1)};
  free(boxes[0]);
  boxes[1] = boxed(2);
  return sum(boxes);
}
