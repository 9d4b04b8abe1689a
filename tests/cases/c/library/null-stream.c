// An unchecked `fopen` faults at the first use, and what was printed is not lost to `setvbuf`.
// stdout: before
// exit: 134
// stderr: error\[uninit-pointer\]
// stderr: \bfprintf\b
#include <stdio.h>

int main(void) {
  static char buffer[BUFSIZ];
  setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
  puts("before");
  fprintf(fopen("missing", "w"), "%d", 1); // <- here
}
