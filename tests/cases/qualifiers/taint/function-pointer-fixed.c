// Every handler in the table prints its argument as data.
// poolc: check --qualifiers taint
#include <stdio.h>

static void quiet(const char *message) { puts(message); }

static void loud(const char *message) {
  fputs("!! ", stdout);
  printf("%s", message);
}

static void (*const handlers[])(const char *) = {quiet, loud};

int main(int argc, char **argv) {
  if (argc > 1) handlers[argc > 2](argv[1]);
  return 0;
}
