// A copy of a struct shares the file that the original closes.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

struct cursor { FILE *file; long line; };

int main(void) {
  struct cursor first = {fopen("words.txt", "r"), 1};
  if (!first.file) return 1;
  struct cursor second = first;
  fclose(first.file);
  return fgetc(second.file) == EOF; // <- here
}
