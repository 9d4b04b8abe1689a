// A global file is closed and opened again between calls of a variadic wrapper.
// poolc: check --qualifiers files
#include <stdarg.h>
#include <stdio.h>

static FILE *trace_file;

static void trace(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vfprintf(trace_file, format, arguments);
  va_end(arguments);
}

int main(void) {
  if (!(trace_file = fopen("trace.0", "w"))) return 1;
  trace("part %d\n", 0);
  fclose(trace_file);
  if (!(trace_file = fopen("trace.1", "w"))) return 1;
  trace("part %d\n", 1);
  return 0;
}
