// Handlers run last first, even those added on the way out.
// stdout: main second added first
// exit: 3
#include <stdio.h>
#include <stdlib.h>

static void first(void) { printf(" first\n"); }
static void added(void) { printf(" added"); }
static void second(void) { printf(" second"), atexit(added); }
static void never(void) { printf(" quick"); }

int main(void) {
  atexit(first), atexit(second), at_quick_exit(never);
  printf("main");
  return 3;
}
