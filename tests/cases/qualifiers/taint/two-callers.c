// A helper returns the tainted string that it was given.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static const char *skip_blanks(const char *text) {
  while (*text == ' ') text++;
  return text;
}

int main(int argc, char **argv) {
  const char *format = skip_blanks("  hello, %s\n");
  const char *name = skip_blanks(argv[argc - 1]);
  printf(name, format); // <- here
  return 0;
}
