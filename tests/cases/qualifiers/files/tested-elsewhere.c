// A helper may test the pointer, or be told the result of the test.
// poolc: check --qualifiers files
// stderr: ^$
#include <stdio.h>
#include <stdlib.h>

static void require_file(FILE *file) { if (!file) abort(); }
static void require(int condition) { if (!condition) abort(); }

int main(void) {
  FILE *in = fopen("in", "r"), *out = fopen("out", "w");
  require_file(in);
  require(out != NULL);
  fputc(fgetc(in), out);
}
