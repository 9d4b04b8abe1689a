// provides: opendir fdopendir readdir closedir dirfd rewinddir seekdir telldir
#include "wasi.h"
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

// Each name that the host lists follows one of these.
struct header {
  unsigned long long next_cookie, inode;
  unsigned length;
  unsigned char type;
};

struct __poolc_directory {
  int fd;
  // The host's name for the place of the entry at records[next].
  unsigned long long cookie;
  unsigned next, end;
  struct dirent entry;
  unsigned char records[8192];
};

static struct header header;

DIR *fdopendir(int fd) {
  static struct fdstat status;
  int error = __poolc_wasi_fd_fdstat_get(fd, &status);
  if (posix_result(!error && status.type != DIRECTORY ? ENOTDIR : error)) return NULL;
  DIR *directory = __poolc_calloc(sizeof *directory);
  if (directory) directory->fd = fd;
  else errno = ENOMEM;
  return directory;
}

DIR *opendir(const char *path) {
  int fd = open(path, O_RDONLY | O_DIRECTORY);
  if (fd < 0) return NULL;
  DIR *directory = fdopendir(fd);
  if (!directory) close(fd);
  return directory;
}

// Reads the next header, if the whole of its entry is there. The host cuts the last one short.
static int has_entry(DIR *directory) {
  unsigned left = directory->end - directory->next;
  if (left < sizeof header) return 0;
  __poolc_copy_bytes(&header, directory->records + directory->next, sizeof header);
  return header.length <= left - sizeof header;
}

struct dirent *readdir(DIR *directory) {
  static unsigned count;
  if (!has_entry(directory)) {
    directory->next = directory->end = 0;
    int error = __poolc_wasi_fd_readdir(directory->fd, directory->records, sizeof directory->records,
                                        directory->cookie, &count);
    if (posix_result(error)) return NULL;
    directory->end = count;
    if (!has_entry(directory)) return NULL;
  }
  unsigned name = directory->next + sizeof header;
  directory->next = name + header.length;
  directory->cookie = header.next_cookie;
  if (header.length >= sizeof directory->entry.d_name) {
    errno = EOVERFLOW;
    return NULL;
  }
  directory->entry.d_ino = header.inode;
  directory->entry.d_type = type_code(header.type);
  __poolc_copy_bytes(directory->entry.d_name, directory->records + name, header.length);
  directory->entry.d_name[header.length] = 0;
  return &directory->entry;
}

int closedir(DIR *directory) {
  int fd = directory->fd;
  directory->fd = -1;
  directory->next = directory->end = 0;
  __poolc_free(directory);
  return close(fd);
}

int dirfd(DIR *directory) { return directory->fd; }
long telldir(DIR *directory) { return directory->cookie; }

void seekdir(DIR *directory, long place) {
  directory->cookie = (unsigned long)place;
  directory->next = directory->end = 0;
}

void rewinddir(DIR *directory) { seekdir(directory, 0); }
