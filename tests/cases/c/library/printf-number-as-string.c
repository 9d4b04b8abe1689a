// An integer is no string, whatever its value.
// poolc: run -w
// poolc: run -O0 -w
// poolc: trace --quiet -w
// stdout: before
// exit: 134
// stderr: error\[pool-bounds\]
// stderr: \bprintf\b
#include <stdio.h>

int main(void) {
  puts("before");
  printf("%s\n", 70000); // <- here
}
