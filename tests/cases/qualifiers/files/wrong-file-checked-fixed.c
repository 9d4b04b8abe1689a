// Both files are tested in one condition.
// poolc: check --qualifiers files
#include <stdio.h>

int main(void) {
  FILE *from = fopen("old.dat", "rb");
  FILE *to = fopen("new.dat", "wb");
  if (!from || !to) return 1;
  for (int c; (c = fgetc(from)) != EOF;)
    fputc(c, to);
  fclose(from);
  fclose(to);
  return 0;
}
