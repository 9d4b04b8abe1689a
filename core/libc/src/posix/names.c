// provides: mkdir rmdir unlink remove rename truncate
#include "wasi.h"
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define PLACE(place) (place).directory, (place).path, (place).length

int mkdir(const char *path, mode_t mode) {
  int error = __poolc_locate(path);
  return posix_result(error ? error : __poolc_wasi_path_create_directory(PLACE(__poolc_place)));
}

int rmdir(const char *path) {
  int error = __poolc_locate(path);
  return posix_result(error ? error : __poolc_wasi_path_remove_directory(PLACE(__poolc_place)));
}

int unlink(const char *path) {
  int error = __poolc_locate(path);
  return posix_result(error ? error : __poolc_wasi_path_unlink_file(PLACE(__poolc_place)));
}

int remove(const char *path) {
  int error = __poolc_locate(path);
  if (error) return posix_result(error);
  error = __poolc_wasi_path_unlink_file(PLACE(__poolc_place));
  // Hosts differ in how they refuse to unlink a directory.
  if (error == EISDIR || error == EPERM || error == EACCES) {
    int directory_error = __poolc_wasi_path_remove_directory(PLACE(__poolc_place));
    if (directory_error != ENOTDIR) error = directory_error;
  }
  return posix_result(error);
}

int rename(const char *from, const char *to) {
  static struct place source;
  if (posix_result(__poolc_locate(from))) return -1;
  source = __poolc_place;
  int error = __poolc_locate(to);
  return posix_result(error ? error : __poolc_wasi_path_rename(PLACE(source), PLACE(__poolc_place)));
}

int truncate(const char *path, off_t size) {
  int fd = open(path, O_WRONLY);
  if (fd < 0) return -1;
  int result = ftruncate(fd, size);
  close(fd);
  return result;
}
