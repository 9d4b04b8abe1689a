// The callback that reads the environment supplies only data.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <stdlib.h>

static const char *from_environment(void) { return getenv("PROMPT"); }
static const char *built_in(void) { return "%s> "; }

static void prompt(const char *(*format)(void), const char *(*name)(void)) {
  printf(format(), name());
}

int main(void) {
  prompt(built_in, from_environment);
  return 0;
}
