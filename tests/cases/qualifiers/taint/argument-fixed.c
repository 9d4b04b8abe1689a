// A command-line argument is printed through a constant format.
// poolc: check --qualifiers taint
#include <stdio.h>

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (argv[i][0] != '-') continue;
    fputs("unknown option ", stderr);
    fprintf(stderr, "%s", argv[i]);
    return 2;
  }
  return 0;
}
