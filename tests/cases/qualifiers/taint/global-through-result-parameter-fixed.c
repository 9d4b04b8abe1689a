// A global filled by `fread` leaves the other globals clean.
// poolc: check --qualifiers taint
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
  printf(frame, notice);
}

int main(void) {
  load(&notice);
  show();
  return 0;
}
