// A file opened with "r+" is read and written.
// poolc: check --qualifiers files
#include <stdio.h>

int main(void) {
  int visits = 0;
  FILE *counter = fopen("visits", "r+");
  if (!counter) return 1;
  fscanf(counter, "%d", &visits);
  rewind(counter);
  fprintf(counter, "%d\n", visits + 1);
  fclose(counter);
  return 0;
}
