// `strcmp` reads whole words while they fit, and then faults at the first byte beyond an unterminated string's pool.
// stdout: 1
// exit: 134
// stderr: error\[pool-bounds\]
#include <stdio.h>
#include <string.h>

static char bytes[32], longer[48];

int main(void) {
  char *text = bytes + 3;
  memset(bytes, 'x', 31);
  memset(longer, 'x', 47);
  for (int round = 0; round < 2; round++) {
    printf("%d\n", strcmp(text, longer) < 0); // <- here
    fflush(stdout);
    bytes[31] = 'x';
  }
}
