// `snprintf` copies a tainted argument into a buffer that is later a format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(int argc, char **argv) {
  char message[96], format[16];
  snprintf(message, sizeof message, "cannot open %s", argv[argc - 1]);
  snprintf(format, sizeof format, "%%%ds\n", 60);
  fprintf(stderr, message); // <- here
  return 1;
}
