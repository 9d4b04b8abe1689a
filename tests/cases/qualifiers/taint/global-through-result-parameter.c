// A block from `fread` reaches a global through a result parameter.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>

static char *notice;
static const char *frame = "* %s *\n";

static void load(char **result) {
  char *block = calloc(256, 1);
  fread(block, 1, 255, stdin);
  *result = block;
}

static void show(void) {
  printf(notice, frame); // <- here
}

int main(void) {
  load(&notice);
  show();
  return 0;
}
