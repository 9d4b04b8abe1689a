// A helper closes the file that its caller goes on to use.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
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
  fputs("appendix\n", index); // <- here
  finish(body);
  return 0;
}
