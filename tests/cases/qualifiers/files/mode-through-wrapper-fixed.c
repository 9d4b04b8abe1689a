// Two callers of a wrapper of `fopen` each get their own mode.
// poolc: check --qualifiers files
#include <stdio.h>
#include <stdlib.h>

static FILE *must_open(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (!file) exit(1);
  return file;
}

int main(void) {
  char block[256];
  FILE *source = must_open("data", "rb");
  FILE *backup = must_open("data.bak", "wb");
  size_t size = fread(block, 1, sizeof block, source);
  fwrite(block, 1, size, backup);
  fclose(source);
  fclose(backup);
  return 0;
}
