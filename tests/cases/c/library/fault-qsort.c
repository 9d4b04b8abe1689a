// exit: 134
// stderr: error\[pool-bounds\].*`qsort`
#include <stdlib.h>

static int always_after(const void *a, const void *b) { return 1; }

int main(void) {
  int numbers[4] = {0};
  qsort(numbers, 100, sizeof *numbers, always_after); // <- here
  return numbers[0];
}
