// The second round of a loop writes to the file that the first closed.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  FILE *ticks = fopen("ticks.log", "a");
  if (!ticks) return 1;
  for (int round = 0; round < 5; round++) {
    fprintf(ticks, "%d\n", round); // <- here
    fclose(ticks);
  }
  return 0;
}
