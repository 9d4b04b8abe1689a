// Two instances of one struct do not pollute each other.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <string.h>

struct text { const char *bytes; size_t length; };

static void set(struct text *text, const char *bytes) {
  text->bytes = bytes;
  text->length = strlen(bytes);
}

int main(int argc, char **argv) {
  struct text version, program;
  set(&version, "%s 1.0\n");
  set(&program, argv[0]);
  printf(version.bytes, program.bytes);
  return 0;
}
