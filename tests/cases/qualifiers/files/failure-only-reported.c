// A failed `fopen` is reported, and the program carries on.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static void fail(const char *path) {
  perror(path);
}

int main(void) {
  FILE *scores = fopen("scores.txt", "a");
  if (!scores) fail("scores.txt");
  fputs("100\n", scores); // <- here
  fclose(scores);
  return 0;
}
