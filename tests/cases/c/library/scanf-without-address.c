// A forgotten `&` faults at the call.
// poolc: run -w
// poolc: run -O0 -w
// poolc: trace --quiet -w
// stdout: before
// exit: 134
// stderr: error\[pool-bounds\]
// stderr: \bsscanf\b
#include <stdio.h>

int main(void) {
  int number = 70000;
  puts("before");
  sscanf("1", "%d", number); // <- here
}
