// A free in one round is seen by the next, which was checked before it.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[use-after-free\]: read of 4 bytes at offset 20
#include <stdlib.h>
int main(int argc, char **argv) {
  int *items = calloc(10, sizeof *items), sum = 0;
  for (int i = 0; i < 10; i++) {
    sum += items[i]; // <- here
    if (i == argc + 3) free(items);
  }
  return sum;
}
