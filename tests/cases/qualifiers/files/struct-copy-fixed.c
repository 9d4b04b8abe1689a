// A copy of a struct is given a file of its own.
// poolc: check --qualifiers files
#include <stdio.h>

struct cursor { FILE *file; long line; };

int main(void) {
  struct cursor first = {fopen("words.txt", "r"), 1};
  if (!first.file) return 1;
  struct cursor second = first;
  second.file = fopen("words.txt", "r");
  if (!second.file) return 1;
  fclose(first.file);
  return fgetc(second.file) == EOF;
}
