// A failed `fopen` ends in a helper that never returns.
// poolc: check --qualifiers files
#include <stdio.h>
#include <stdlib.h>

static void fail(const char *path) {
  perror(path);
  exit(1);
}

int main(void) {
  FILE *scores = fopen("scores.txt", "a");
  if (!scores) fail("scores.txt");
  fputs("100\n", scores);
  fclose(scores);
  return 0;
}
