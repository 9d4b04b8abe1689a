// provides: __poolc_newest_stream __poolc_seek_device __poolc_empty_buffer fflush
#include "stream.h"
#include <unistd.h>

FILE *__poolc_newest_stream;

long long __poolc_seek_device(FILE *stream, long long offset, int whence) {
  return stream->device ? stream->device->seek(stream, offset, whence) : lseek(stream->fd, offset, whence);
}

static int write_buffer(FILE *stream) {
  unsigned end = stream->next;
  stream->next = stream->write_end = 0;
  for (unsigned done = 0; done < end;) {
    const unsigned char *rest = stream->buffer + done;
    long count = stream->device ? stream->device->write(stream, rest, end - done) : write(stream->fd, rest, end - done);
    if (count > 0) done += count;
    else if (!count || !should_retry(stream->fd, errno)) return __poolc_stream_error(stream, count ? errno : EIO);
  }
  return 0;
}

int __poolc_empty_buffer(FILE *stream) {
  if (stream->write_end) return write_buffer(stream);
  long unread = stream->read_end - stream->next;
  int error = errno;
  // A pipe or terminal cannot take input back, so it stays in the buffer.
  if (!unread || __poolc_seek_device(stream, -unread, SEEK_CUR) >= 0) stream->next = stream->read_end = 0;
  errno = error;
  return 0;
}

// An empty write learns whether any output from the module's buffer was lost.
static int flush_module(FILE *stream) {
  __poolc_flush();
  return write(1, "", 0) < 0 ? __poolc_stream_error(stream, errno) : 0;
}

int fflush(FILE *stream) {
  int result = 0;
  if (!stream) {
    for (FILE *open = __poolc_newest_stream; open; open = open->older) {
      if (open->write_end) result |= write_buffer(open);
    }
    return result | flush_module(&__poolc_standard_output);
  }
  if (!(stream->flags & (READABLE | WRITABLE))) return __poolc_stream_error(stream, EBADF);
  result = __poolc_empty_buffer(stream);
  return stream->fd == 1 ? result | flush_module(stream) : result;
}
