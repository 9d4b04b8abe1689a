// The deepest call closes the file, and the others write as they return.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static void nest(FILE *file, int depth) {
  if (depth == 0) {
    fclose(file);
    return;
  }
  fputc('(', file);
  nest(file, depth - 1);
  fputc(')', file); // <- here
}

int main(void) {
  FILE *file = fopen("brackets.txt", "w");
  if (!file) return 1;
  nest(file, 3);
  return 0;
}
