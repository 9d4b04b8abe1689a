// provides: sscanf vsscanf
#include "scan.h"

// The one extra argument is the text.
static int scan_from(const char *format, va_list arguments, ...) {
  va_list source;
  va_start(source, arguments);
  return __poolc_scan(NULL, NULL, source, format, arguments);
}

int vsscanf(const char *text, const char *format, va_list arguments) { return scan_from(format, arguments, text); }

int sscanf(const char *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return scan_from(format, arguments, text);
}
