// A line that outgrows its buffer faults at the call.
// stdout: before
// exit: 134
// stderr: error\[pool-bounds\]
// stderr: \bgets\b
// stdin: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
#include <stdio.h>

int main(void) {
  char line[8];
  puts("before");
  gets(line); // <- here
}
