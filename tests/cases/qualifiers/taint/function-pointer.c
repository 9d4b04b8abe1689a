// An argument reaches a format in a handler chosen from a table.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static void quiet(const char *message) { puts(message); }

static void loud(const char *message) {
  fputs("!! ", stdout);
  printf(message); // <- here
}

static void (*const handlers[])(const char *) = {quiet, loud};

int main(int argc, char **argv) {
  if (argc > 1) handlers[argc > 2](argv[1]);
  return 0;
}
