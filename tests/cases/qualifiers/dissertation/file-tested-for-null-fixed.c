// Foster, section 6.4: the test for null opens the file on one branch. Accepted.
// poolc: check --qualifiers files
#include <stdio.h>

int first_byte(const char *path) {
  FILE *file;
  int byte = EOF;
  if ((file = fopen(path, "r")) != NULL) {
    byte = fgetc(file);
    fclose(file);
  } else {
    perror(path);
  }
  return byte;
}
