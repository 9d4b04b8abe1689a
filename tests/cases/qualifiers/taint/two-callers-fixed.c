// Two callers of one helper do not pollute each other.
// poolc: check --qualifiers taint
#include <stdio.h>

static const char *skip_blanks(const char *text) {
  while (*text == ' ') text++;
  return text;
}

int main(int argc, char **argv) {
  const char *format = skip_blanks("  hello, %s\n");
  const char *name = skip_blanks(argv[argc - 1]);
  printf(format, name);
  return 0;
}
