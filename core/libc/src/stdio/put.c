// provides: fputc putc putchar fputs puts fwrite putw
#include "stream.h"

static int put_slowly(int byte, FILE *stream) {
  static unsigned char held;
  held = byte;
  return __poolc_put(stream, &held, 1) ? byte : EOF;
}

int fputc(int byte, FILE *stream) {
  byte &= 255;
  int flags = stream->flags;
  if (flags & MODULE_BUFFERED) __poolc_putchar(byte);
  else if (stream->next < stream->write_end && !(flags & EAGER)) stream->buffer[stream->next++] = byte;
  else return put_slowly(byte, stream);
  return byte;
}

int putc(int byte, FILE *stream) { return fputc(byte, stream); }

int putchar(int byte) {
  byte &= 255;
  if (!(stdout->flags & MODULE_BUFFERED)) return put_slowly(byte, stdout);
  __poolc_putchar(byte);
  return byte;
}

int fputs(const char *text, FILE *stream) {
  if (!(stream->flags & WRITABLE)) return __poolc_stream_error(stream, EBADF);
  size_t length = 0;
  while (text[length]) length++;
  return __poolc_put(stream, text, length) == length ? 1 : EOF;
}

int puts(const char *text) { return fputs(text, stdout) == EOF || putchar('\n') == EOF ? EOF : 1; }

size_t fwrite(const void *data, size_t size, size_t count, FILE *stream) {
  unsigned long long bytes = (unsigned long long)size * count;
  if (!bytes) return 0;
  // A product that does not fit runs out of its pool, rather than wrapping around.
  size_t done = __poolc_put(stream, data, bytes >> 32 ? (size_t)-1 : bytes);
  return done == bytes ? count : done / size;
}

int putw(int word, FILE *stream) { return fwrite(&word, sizeof word, 1, stream) ? 0 : EOF; }
