// stdout: quick
// exit: 4
#include <stdio.h>
#include <stdlib.h>

static void slow(void) { puts("slow"); }
static void quick(void) { puts("quick"), fflush(stdout); }

int main(void) {
  atexit(slow), at_quick_exit(quick);
  quick_exit(4);
}
