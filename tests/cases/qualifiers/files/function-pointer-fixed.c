// A callback leaves the file open for its caller to close.
// poolc: check --qualifiers files
#include <stdio.h>

static void write_header(FILE *file) {
  fputs("name,age\n", file);
}

static int with_file(const char *path, void (*action)(FILE *)) {
  FILE *file = fopen(path, "w");
  if (!file) return 1;
  action(file);
  return fclose(file);
}

int main(void) { return with_file("people.csv", write_header); }
