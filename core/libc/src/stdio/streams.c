// provides: stdin stdout stderr __poolc_standard_output __poolc_stream_error __poolc_put
#include "stream.h"

static unsigned char input_buffer[PUSHBACK_BYTES + BUFFER_BYTES];
static FILE standard_input = {.flags = READABLE, .fd = 0, .buffer = input_buffer};
FILE __poolc_standard_output = {.flags = WRITABLE | DIRECT | MODULE_BUFFERED, .fd = 1};
static FILE standard_error = {.flags = WRITABLE | DIRECT, .fd = 2};

FILE *stdin = &standard_input;
FILE *stdout = &__poolc_standard_output;
FILE *stderr = &standard_error;

int __poolc_stream_error(FILE *stream, int error) {
  stream->flags |= FAILED;
  errno = error;
  return EOF;
}

size_t __poolc_put(FILE *stream, const void *data, size_t size) {
  static unsigned written;
  size_t done = 0;
  while (done < size) {
    const void *rest = __poolc_advance(data, done);
    size_t part = size - done;
    int error = 0;
    if (stream->flags & DIRECT) {
      error = __poolc_wasi_fd_write(stream->fd, rest, part, &written);
      if (should_retry(stream->fd, error)) continue;
      part = written;
      if (!error && !part) error = EIO;
    } else if (stream->flags & WRITABLE) {
      if (stream->next >= stream->write_end && !stream->make_room(stream)) return done;
      if (part > stream->write_end - stream->next) part = stream->write_end - stream->next;
      __poolc_copy_bytes(stream->buffer + stream->next, rest, part);
      stream->next += part;
      if (stream->flags & EAGER && stream->settle(stream)) return done;
    } else {
      error = EBADF;
    }
    if (error) {
      __poolc_stream_error(stream, error);
      break;
    }
    done += part;
  }
  return done;
}
