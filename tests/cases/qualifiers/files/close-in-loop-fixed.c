// Each round of a loop opens and closes its own file.
// poolc: check --qualifiers files
#include <stdio.h>

int main(void) {
  for (int round = 0; round < 5; round++) {
    FILE *ticks = fopen("ticks.log", "a");
    if (!ticks) return 1;
    fprintf(ticks, "%d\n", round);
    fclose(ticks);
  }
  return 0;
}
