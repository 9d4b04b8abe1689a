// provides: __poolc_configure_stream setvbuf setbuf setbuffer setlinebuf
#include "stream.h"

extern void (*__poolc_at_exit_flush)(void);

static void flush_all(void) { fflush(NULL); }

static int make_room(FILE *stream) {
  if (__poolc_empty_buffer(stream)) return 0;
  stream->next = stream->read_end = 0;
  stream->write_end = BUFFER_BYTES;
  stream->flags &= ~AT_END;
  return 1;
}

static int holds_newline(FILE *stream) {
  for (unsigned at = stream->next; at--;) {
    if (stream->buffer[at] == '\n') return 1;
  }
  return 0;
}

static int settle(FILE *stream) {
  if (stream->flags & UNBUFFERED || (stream->flags & LINE_BUFFERED && holds_newline(stream))) return fflush(stream);
  // Standard output waits in the module's buffer, where a fault finds it.
  return stream->fd == 1 ? __poolc_empty_buffer(stream) : 0;
}

int __poolc_configure_stream(FILE *stream) {
  int flags = stream->flags & ~(DIRECT | MODULE_BUFFERED | EAGER);
  int is_prompt = flags & (LINE_BUFFERED | UNBUFFERED), only_writes = (flags & (READABLE | WRITABLE)) == WRITABLE;
  if (only_writes && stream->fd == 2) flags |= DIRECT;
  else if (only_writes && stream->fd == 1 && !is_prompt) flags |= DIRECT | MODULE_BUFFERED;
  else if (stream->fd == 1 || is_prompt) flags |= EAGER;

  if (!(flags & DIRECT) && !stream->buffer && !(stream->buffer = __poolc_malloc(PUSHBACK_BYTES + BUFFER_BYTES))) {
    errno = ENOMEM;
    return EOF;
  }
  stream->flags = flags;
  if (!stream->make_room) {
    stream->make_room = make_room;
    stream->settle = settle;
    stream->older = __poolc_newest_stream;
    __poolc_newest_stream = stream;
    __poolc_at_exit_flush = flush_all;
  }
  return 0;
}

// To keep the caller's buffer would join its pool to the streams', so the stream keeps its own.
int setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
  if (mode != _IOFBF && mode != _IOLBF && mode != _IONBF) {
    errno = EINVAL;
    return EOF;
  }
  if (stream->flags & WRITABLE && fflush(stream)) return EOF;
  stream->flags &= ~(LINE_BUFFERED | UNBUFFERED);
  stream->flags |= mode == _IOLBF ? LINE_BUFFERED : mode == _IONBF ? UNBUFFERED : 0;
  return __poolc_configure_stream(stream);
}

void setbuffer(FILE *stream, char *buffer, size_t size) { setvbuf(stream, NULL, buffer ? _IOFBF : _IONBF, size); }
void setbuf(FILE *stream, char *buffer) { setbuffer(stream, buffer, BUFSIZ); }
void setlinebuf(FILE *stream) { setvbuf(stream, NULL, _IOLBF, 0); }
