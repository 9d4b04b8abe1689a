// provides: __poolc_parse_mode __poolc_new_stream fopen fdopen freopen fclose
#include "stream.h"
#include <fcntl.h>
#include <unistd.h>

int __poolc_parse_mode(const char *mode) {
  int flags;
  if (*mode == 'r') flags = O_RDONLY;
  else if (*mode == 'w') flags = O_WRONLY | O_CREAT | O_TRUNC;
  else if (*mode == 'a') flags = O_WRONLY | O_CREAT | O_APPEND;
  else {
    errno = EINVAL;
    return -1;
  }
  while (*++mode && *mode != ',') {
    if (*mode == '+') flags = (flags & ~O_ACCMODE) | O_RDWR;
    if (*mode == 'x' && flags & O_CREAT) flags |= O_EXCL;
  }
  return flags;
}

static int attach(FILE *stream, int fd, int open_flags) {
  int access = open_flags & O_ACCMODE;
  stream->fd = fd;
  stream->flags &= ALLOCATED;
  if (access != O_WRONLY) stream->flags |= READABLE;
  if (access != O_RDONLY) stream->flags |= WRITABLE;
  if (open_flags & O_APPEND) stream->flags |= APPENDS;
  if (fd >= 0 && open_flags & O_APPEND && access == O_WRONLY) {
    int error = errno;
    lseek(fd, 0, SEEK_END);
    errno = error;
  }
  return __poolc_configure_stream(stream);
}

// Leaves the stream closed, and its descriptor to the caller.
static void detach(FILE *stream) {
  if (stream->device) stream->device->close(stream);
  stream->device = NULL;
  stream->fd = -1;
  stream->flags &= ALLOCATED;
  stream->next = stream->read_end = stream->write_end = 0;
}

static void release(FILE *stream) {
  detach(stream);
  if (!(stream->flags & ALLOCATED)) return;
  FILE *newer = NULL;
  for (FILE *open = __poolc_newest_stream; open && open != stream; open = open->older) newer = open;
  if (newer) newer->older = stream->older;
  else __poolc_newest_stream = stream->older;
  __poolc_free(stream->buffer);
  __poolc_free(stream);
}

FILE *__poolc_new_stream(int fd, int open_flags) {
  FILE *stream = __poolc_calloc(sizeof *stream);
  if (stream) {
    stream->flags = ALLOCATED;
    if (!attach(stream, fd, open_flags)) return stream;
    __poolc_free(stream);
  }
  errno = ENOMEM;
  return NULL;
}

FILE *fopen(const char *path, const char *mode) {
  int flags = __poolc_parse_mode(mode);
  int fd = flags < 0 ? -1 : open(path, flags);
  if (fd < 0) return NULL;
  FILE *stream = __poolc_new_stream(fd, flags);
  if (!stream) close(fd);
  return stream;
}

// Checks that an open descriptor allows the access, and makes it append if it should.
static int adopt(int fd, int flags) {
  int held = fcntl(fd, F_GETFL);
  if (held < 0) return -1;
  if ((held & O_ACCMODE) != O_RDWR && (held & O_ACCMODE) != (flags & O_ACCMODE)) {
    errno = EINVAL;
    return -1;
  }
  if (flags & ~held & O_APPEND) fcntl(fd, F_SETFL, held | O_APPEND);
  return fd;
}

FILE *fdopen(int fd, const char *mode) {
  int flags = __poolc_parse_mode(mode);
  return flags < 0 || adopt(fd, flags) < 0 ? NULL : __poolc_new_stream(fd, flags);
}

FILE *freopen(const char *path, const char *mode, FILE *stream) {
  int old = stream->fd, flags = __poolc_parse_mode(mode);
  fflush(stream);
  detach(stream);
  int fd = flags < 0 ? -1 : path ? open(path, flags) : adopt(old, flags);
  if (old >= 0 && fd != old) {
    // The stream keeps its number, so that descriptors 0 to 2 follow the standard streams.
    if (fd >= 0 && !__poolc_wasi_fd_renumber(fd, old)) fd = old;
    else __poolc_wasi_fd_close(old);
  }
  if (fd >= 0 && !attach(stream, fd, flags)) return stream;
  if (fd >= 0) close(fd);
  detach(stream);
  return NULL;
}

int fclose(FILE *stream) {
  if (!(stream->flags & (READABLE | WRITABLE))) return __poolc_stream_error(stream, EBADF);
  int result = fflush(stream);
  if (!stream->device) result |= close(stream->fd);
  release(stream);
  return result;
}
