// Foster, section 6.4: on the branch where `fopen` failed, the file counts as closed. Rejected.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int first_byte(const char *path) {
  FILE *file;
  int byte = EOF;
  if ((file = fopen(path, "r")) != NULL) {
    byte = fgetc(file);
    fclose(file);
  } else {
    perror(path);
    fclose(file); // <- here
  }
  return byte;
}
