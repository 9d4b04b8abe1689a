// A variadic wrapper hands a tainted format to `vfprintf`.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void warn(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments); // <- here
  va_end(arguments);
}

int main(void) {
  const char *home = getenv("HOME");
  warn("starting\n");
  if (home) warn(home);
  return 0;
}
