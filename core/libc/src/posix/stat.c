// provides: stat lstat fstat access umask
#include "wasi.h"
#include <sys/stat.h>
#include <unistd.h>

static struct filestat found;

static struct timespec to_time(unsigned long long nanoseconds) {
  return (struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000};
}

// WASI tells nothing of owners and permissions, so these are the usual ones.
static int report(int error, struct stat *status) {
  if (error) return posix_result(error);
  *status = (struct stat){
      .st_dev = found.device,
      .st_ino = found.inode,
      .st_nlink = found.links,
      .st_mode = type_code(found.type) << 12 | (found.type == DIRECTORY ? 0755 : 0644),
      .st_uid = getuid(),
      .st_gid = getgid(),
      .st_size = found.size,
      .st_blksize = 4096,
      .st_blocks = (found.size + 511) / 512,
      .st_atim = to_time(found.accessed),
      .st_mtim = to_time(found.modified),
      .st_ctim = to_time(found.changed),
  };
  return 0;
}

static int find(const char *path, int lookup) {
  int error = __poolc_locate(path);
  if (error) return error;
  return __poolc_wasi_path_filestat_get(__poolc_place.directory, lookup, __poolc_place.path, __poolc_place.length,
                                        &found);
}

int stat(const char *path, struct stat *status) { return report(find(path, FOLLOW_LINKS), status); }
int lstat(const char *path, struct stat *status) { return report(find(path, 0), status); }
int fstat(int fd, struct stat *status) { return report(__poolc_wasi_fd_filestat_get(settled(fd), &found), status); }

int access(const char *path, int mode) {
  return posix_result(mode & ~(R_OK | W_OK | X_OK) ? EINVAL : find(path, FOLLOW_LINKS));
}

mode_t umask(mode_t mask) {
  static mode_t held = 022;
  mode_t old = held;
  held = mask & 0777;
  return old;
}
