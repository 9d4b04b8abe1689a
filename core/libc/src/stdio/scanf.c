// provides: scanf fscanf vscanf vfscanf
#include "scan.h"

int vfscanf(FILE *stream, const char *format, va_list arguments) {
  if (!(stream->flags & READABLE)) return __poolc_stream_error(stream, EBADF);
  return __poolc_scan(stream, __poolc_refill, arguments, format, arguments);
}

int vscanf(const char *format, va_list arguments) { return vfscanf(stdin, format, arguments); }

int scanf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vfscanf(stdin, format, arguments);
}

int fscanf(FILE *stream, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vfscanf(stream, format, arguments);
}
