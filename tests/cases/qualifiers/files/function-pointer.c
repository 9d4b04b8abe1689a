// A callback closes the file that its caller also closes.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static void write_header(FILE *file) {
  fputs("name,age\n", file);
  fclose(file);
}

static int with_file(const char *path, void (*action)(FILE *)) {
  FILE *file = fopen(path, "w");
  if (!file) return 1;
  action(file);
  return fclose(file); // <- here
}

int main(void) { return with_file("people.csv", write_header); }
