// A local that was moved to an outer pool is still no heap object.
// exit: 134
// stderr: error\[bad-free\].* in `free`
#include <stdlib.h>

static int *kept;

static void run(void) {
  int local = 1;
  kept = &local;
  free(kept); // <- here
}

int main(void) {
  kept = malloc(sizeof *kept);
  run();
}
