// provides: open creat fcntl
#include "wasi.h"
#include <fcntl.h>
#include <stdarg.h>

static struct fdstat status;

static int descriptor_flags(int flags) {
  return (flags & O_APPEND ? FD_APPEND : 0) | (flags & O_NONBLOCK ? FD_NONBLOCK : 0);
}

static int open_place(int flags) {
  static int fd;
  int directory = __poolc_place.directory, access = flags & O_ACCMODE;
  if (posix_result(__poolc_wasi_fd_fdstat_get(directory, &status))) return -1;
  // The rights that are asked for tell the host whether the file is for reading or writing.
  unsigned long long rights = status.inherited_rights;
  if (access == O_WRONLY) rights &= ~(RIGHT_READ | RIGHT_READDIR);
  if (access == O_RDONLY) rights &= ~(RIGHT_WRITE | RIGHT_DATASYNC | RIGHT_ALLOCATE | RIGHT_SET_SIZE);
  int how = (flags & O_CREAT ? OPEN_CREATE : 0) | (flags & O_DIRECTORY ? OPEN_DIRECTORY : 0) |
            (flags & O_EXCL ? OPEN_EXCLUSIVE : 0) | (flags & O_TRUNC ? OPEN_TRUNCATE : 0);
  int error = __poolc_wasi_path_open(directory, flags & O_NOFOLLOW ? 0 : FOLLOW_LINKS, __poolc_place.path,
                                     __poolc_place.length, how, rights, status.inherited_rights,
                                     descriptor_flags(flags), &fd);
  return posix_result(error) ? -1 : fd;
}

// WASI has no permissions, so the mode of a new file is the host's choice.
int open(const char *path, int flags, ...) { return posix_result(__poolc_locate(path)) ? -1 : open_place(flags); }

int creat(const char *path, mode_t mode) { return open(path, O_WRONLY | O_CREAT | O_TRUNC); }

int fcntl(int fd, int command, ...) {
  va_list arguments;
  va_start(arguments, command);
  if (posix_result(__poolc_wasi_fd_fdstat_get(fd, &status))) return -1;
  switch (command) {
  // No other program can be started, so every descriptor is as good as closed on `exec`.
  case F_GETFD: return FD_CLOEXEC;
  case F_SETFD: return 0;
  case F_GETFL:
    return (!(status.rights & RIGHT_WRITE) ? O_RDONLY : status.rights & RIGHT_READ ? O_RDWR : O_WRONLY) |
           (status.flags & FD_APPEND ? O_APPEND : 0) | (status.flags & FD_NONBLOCK ? O_NONBLOCK : 0);
  case F_SETFL:
    return posix_result(__poolc_wasi_fd_fdstat_set_flags(settled(fd), descriptor_flags(__poolc_va_int(arguments))));
  default: return posix_result(EINVAL);
  }
}
