// provides: sprintf snprintf asprintf vsprintf vsnprintf vasprintf
#include "format.h"
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

// The one extra argument is the destination.
static int format_into(size_t size, const char *format, va_list arguments, ...) {
  va_list target;
  va_start(target, arguments);
  return __poolc_format(NULL, target, size, format, arguments);
}

int vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
  return format_into(size, format, arguments, text);
}

int vsprintf(char *text, const char *format, va_list arguments) { return format_into(-1, format, arguments, text); }

int vasprintf(char **result, const char *format, va_list arguments) {
  *result = NULL;
  int length = __poolc_format(NULL, arguments, 0, format, arguments);
  if (length < 0) return -1;
  *result = __poolc_malloc(length + 1u);
  if (*result) return format_into(length + 1u, format, arguments, *result);
  errno = ENOMEM;
  return -1;
}

int snprintf(char *text, size_t size, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return format_into(size, format, arguments, text);
}

int sprintf(char *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return format_into(-1, format, arguments, text);
}

int asprintf(char **result, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vasprintf(result, format, arguments);
}
