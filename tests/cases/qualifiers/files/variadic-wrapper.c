// A variadic wrapper writes to a global file that was closed for rotation.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdarg.h>
#include <stdio.h>

static FILE *trace_file;

static void trace(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vfprintf(trace_file, format, arguments); // <- here
  va_end(arguments);
}

int main(void) {
  if (!(trace_file = fopen("trace.0", "w"))) return 1;
  trace("part %d\n", 0);
  fclose(trace_file);
  trace("part %d\n", 1);
  return 0;
}
