// The format of a variadic wrapper could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `format` of `report` could point to `const`
#include <stdarg.h>
#include <stdio.h>

void report(char *format, ...) { // <- here
  va_list arguments;
  va_start(arguments, format);
  vprintf(format, arguments);
  va_end(arguments);
}

static void zero_all(int count, ...) {
  va_list places;
  va_start(places, count);
  while (count-- > 0) *va_arg(places, int *) = 0;
  va_end(places);
}

void home(int *row, int *column) { zero_all(2, row, column); }
void parse_age(const char *text, int *age) { sscanf(text, "%d", age); }
