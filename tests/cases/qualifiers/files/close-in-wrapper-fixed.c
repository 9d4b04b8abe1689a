// A helper closes one file and leaves its other caller's open.
// poolc: check --qualifiers files
#include <stdio.h>

static void finish(FILE *file) {
  fputs("end\n", file);
  fclose(file);
}

int main(void) {
  FILE *index = fopen("index.txt", "w");
  FILE *body = fopen("body.txt", "w");
  if (!index || !body) return 1;
  finish(index);
  fputs("appendix\n", body);
  finish(body);
  return 0;
}
