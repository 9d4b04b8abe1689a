// One slot serves as many objects as its key can count, and a pointer to the first is still known to be stale.
// poolc: run --checks exact
// exit: 134
// stderr: error\[use-after-free\]
// stderr: freed here\s+--> \S+:10:
#include <stdlib.h>
static int *boxes[2];
int main(void) {
  boxes[0] = malloc(4);
  free(boxes[0]);
  for (int round = 1; round < 1 << 28; round++) free(boxes[1] = malloc(4));
  boxes[1] = malloc(4);
  return *boxes[0]; // <- here
}
