// A file opened with "r" is written.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  int visits = 0;
  FILE *counter = fopen("visits", "r");
  if (!counter) return 1;
  fscanf(counter, "%d", &visits);
  rewind(counter);
  fprintf(counter, "%d\n", visits + 1); // <- here
  fclose(counter);
  return 0;
}
