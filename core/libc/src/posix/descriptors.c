// provides: read write pread pwrite lseek close isatty fsync fdatasync ftruncate
#include "wasi.h"
#include <unistd.h>

static unsigned count;

ssize_t read(int fd, void *data, size_t size) {
  return posix_result(__poolc_wasi_fd_read(fd, data, size, &count)) ? -1 : count;
}

ssize_t write(int fd, const void *data, size_t size) {
  return posix_result(__poolc_wasi_fd_write(fd, data, size, &count)) ? -1 : count;
}

off_t lseek(int fd, off_t offset, int whence) {
  static unsigned long long position;
  if (whence < SEEK_SET || whence > SEEK_END || (whence == SEEK_SET && offset < 0)) return posix_result(EINVAL);
  int error = __poolc_wasi_fd_seek(settled(fd), offset, whence, &position);
  return error ? posix_result(error == ENOTCAPABLE ? ESPIPE : error) : (off_t)position;
}

// Goes to `offset`, and yields the position to come back to, or -1.
static off_t visit(int fd, off_t offset) {
  off_t home = lseek(fd, 0, SEEK_CUR);
  return home < 0 || lseek(fd, offset, SEEK_SET) < 0 ? -1 : home;
}

ssize_t pread(int fd, void *data, size_t size, off_t offset) {
  off_t home = visit(fd, offset);
  if (home < 0) return -1;
  ssize_t result = read(fd, data, size);
  lseek(fd, home, SEEK_SET);
  return result;
}

ssize_t pwrite(int fd, const void *data, size_t size, off_t offset) {
  off_t home = visit(fd, offset);
  if (home < 0) return -1;
  ssize_t result = write(fd, data, size);
  lseek(fd, home, SEEK_SET);
  return result;
}

int close(int fd) { return posix_result(__poolc_wasi_fd_close(settled(fd))); }
int fsync(int fd) { return posix_result(__poolc_wasi_fd_sync(settled(fd))); }
int fdatasync(int fd) { return fsync(fd); }

int ftruncate(int fd, off_t size) {
  return posix_result(size < 0 ? EINVAL : __poolc_wasi_fd_filestat_set_size(settled(fd), size));
}

int isatty(int fd) {
  static struct fdstat status;
  int error = __poolc_wasi_fd_fdstat_get(fd, &status);
  // /dev/null is a character device too, but one that can seek.
  if (!error && (status.type != CHARACTER_DEVICE || status.rights & (RIGHT_SEEK | RIGHT_TELL))) error = ENOTTY;
  return !posix_result(error);
}
