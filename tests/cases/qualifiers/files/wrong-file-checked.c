// The test for null names the first file twice, and the second never.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  FILE *from = fopen("old.dat", "rb");
  FILE *to = fopen("new.dat", "wb");
  if (!from || !from) return 1;
  for (int c; (c = fgetc(from)) != EOF;)
    fputc(c, to); // <- here
  fclose(from);
  fclose(to);
  return 0;
}
