// Of two instances of a struct, the tainted one is the format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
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
  printf(program.bytes, version.bytes); // <- here
  return 0;
}
