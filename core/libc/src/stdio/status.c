// provides: feof ferror clearerr fileno
#include "stream.h"

int feof(FILE *stream) { return (stream->flags & AT_END) != 0; }
int ferror(FILE *stream) { return (stream->flags & FAILED) != 0; }
void clearerr(FILE *stream) { stream->flags &= ~(AT_END | FAILED); }

int fileno(FILE *stream) {
  if (stream->fd < 0) errno = EBADF;
  return stream->fd;
}
