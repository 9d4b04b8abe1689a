// The file is closed once the recursion is over.
// poolc: check --qualifiers files
#include <stdio.h>

static void nest(FILE *file, int depth) {
  if (depth == 0) {
    return;
  }
  fputc('(', file);
  nest(file, depth - 1);
  fputc(')', file);
}

int main(void) {
  FILE *file = fopen("brackets.txt", "w");
  if (!file) return 1;
  nest(file, 3);
  fclose(file);
  return 0;
}
