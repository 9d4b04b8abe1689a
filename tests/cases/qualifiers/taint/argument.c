// A command-line argument is the format of an error message.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (argv[i][0] != '-') continue;
    fputs("unknown option ", stderr);
    fprintf(stderr, argv[i]); // <- here
    return 2;
  }
  return 0;
}
