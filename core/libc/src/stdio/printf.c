// provides: printf fprintf dprintf vprintf vfprintf vdprintf
#include "format.h"
#include "stream.h"
#include <stdarg.h>

static FILE *destination;
static int has_failed;

static void drain(unsigned bytes) { has_failed |= __poolc_put(destination, __poolc_staged, bytes) != bytes; }

int vfprintf(FILE *stream, const char *format, va_list arguments) {
  if (!(stream->flags & WRITABLE)) return __poolc_stream_error(stream, EBADF);
  destination = stream;
  has_failed = 0;
  int length = __poolc_format(drain, arguments, 0, format, arguments);
  return has_failed ? -1 : length;
}

int vprintf(const char *format, va_list arguments) { return vfprintf(stdout, format, arguments); }

int vdprintf(int fd, const char *format, va_list arguments) {
  static FILE descriptor = {.flags = WRITABLE | DIRECT};
  descriptor.fd = fd;
  return vfprintf(&descriptor, format, arguments);
}

int printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vfprintf(stdout, format, arguments);
}

int fprintf(FILE *stream, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vfprintf(stream, format, arguments);
}

int dprintf(int fd, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vdprintf(fd, format, arguments);
}
