// A string that outgrows its buffer faults at the call.
// stdout: before
// exit: 134
// stderr: error\[pool-bounds\]
// stderr: \bsprintf\b
#include <stdio.h>

int main(void) {
  char text[8];
  puts("before");
  sprintf(text, "%100d", 1); // <- here
}
