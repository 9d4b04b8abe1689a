// `strlen` reads whole words while they fit, and then faults at the first byte beyond an unterminated string's pool.
// stdout: 28
// exit: 134
// stderr: error\[pool-bounds\]
#include <stdio.h>
#include <string.h>

static char bytes[32];

int main(void) {
  char *text = bytes + 3;
  memset(bytes, 'x', 31);
  for (int round = 0; round < 2; round++) {
    printf("%d\n", (int)strlen(text)); // <- here
    fflush(stdout);
    bytes[31] = 'x';
  }
}
