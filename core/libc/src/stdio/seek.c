// provides: fseek fseeko ftell ftello rewind fgetpos fsetpos
#include "stream.h"

int fseeko(FILE *stream, off_t offset, int whence) {
  if (stream->write_end && __poolc_empty_buffer(stream)) return -1;
  if (whence == SEEK_CUR) offset -= stream->read_end - stream->next;
  if (__poolc_seek_device(stream, offset, whence) < 0) return -1;
  stream->next = stream->read_end = 0;
  stream->flags &= ~AT_END;
  return 0;
}

off_t ftello(FILE *stream) {
  int appending = stream->flags & APPENDS && stream->write_end;
  off_t position = __poolc_seek_device(stream, 0, appending ? SEEK_END : SEEK_CUR);
  return position < 0 ? -1 : position + stream->next - stream->read_end;
}

int fseek(FILE *stream, long offset, int whence) { return fseeko(stream, offset, whence); }

long ftell(FILE *stream) {
  off_t position = ftello(stream);
  if (position == (long)position) return position;
  errno = EOVERFLOW;
  return -1;
}

void rewind(FILE *stream) {
  fseeko(stream, 0, SEEK_SET);
  stream->flags &= ~(AT_END | FAILED);
}

int fgetpos(FILE *stream, fpos_t *position) {
  *position = ftello(stream);
  return *position < 0 ? -1 : 0;
}

int fsetpos(FILE *stream, const fpos_t *position) { return fseeko(stream, *position, SEEK_SET); }
