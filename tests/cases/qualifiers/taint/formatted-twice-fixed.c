// Of two buffers filled by `snprintf`, only the one with a tainted argument is tainted.
// poolc: check --qualifiers taint
#include <stdio.h>

int main(int argc, char **argv) {
  char message[96], format[16];
  snprintf(message, sizeof message, "cannot open %s", argv[argc - 1]);
  snprintf(format, sizeof format, "%%%ds\n", 60);
  fprintf(stderr, format, message);
  return 1;
}
