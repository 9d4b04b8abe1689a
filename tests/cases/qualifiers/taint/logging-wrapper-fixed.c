// A variadic wrapper takes tainted data after a constant format.
// poolc: check --qualifiers taint
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void warn(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
}

int main(void) {
  const char *home = getenv("HOME");
  warn("starting\n");
  if (home) warn("home is %s\n", home);
  return 0;
}
