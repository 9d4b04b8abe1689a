// A callback returns a variable of the environment as a format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>

static const char *from_environment(void) { return getenv("PROMPT"); }
static const char *built_in(void) { return "%s> "; }

static void prompt(const char *(*format)(void), const char *(*name)(void)) {
  printf(format(), name()); // <- here
}

int main(void) {
  prompt(from_environment, built_in);
  return 0;
}
