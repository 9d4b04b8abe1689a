// provides: __poolc_place __poolc_locate chdir getcwd
// WASI has no root and no current directory, only the directories that the host opened, each with a name.
// A path belongs to the longest name that begins it. Relative names are preferred for relative paths, and
// absolute ones for absolute paths; failing that, the program starts in `/`, which is also `.`.
#include "wasi.h"
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_DIRECTORY = 3 };

// Components joined by single slashes, with none at either end and no `.` among them.
struct name {
  int is_absolute;
  unsigned length;
  char text[PATH_BYTES];
};

struct place __poolc_place;

static struct name current, wanted, offered;
static char raw[PATH_BYTES];

// Removes the last component, if there is one that `..` undoes.
static int go_up(struct name *name) {
  unsigned start = name->length;
  while (start && name->text[start - 1] != '/') start--;
  if (!name->length) return name->is_absolute;
  if (name->length - start == 2 && name->text[start] == '.' && name->text[start + 1] == '.') return 0;
  name->length = start - (start != 0);
  return 1;
}

// Follows raw[0..length] from `name`, and yields an errno. A `..` after a component of the path itself is
// left to the host, which knows about links, unless the caller wants every one folded.
static int follow(struct name *name, unsigned length, int folds_all) {
  if (raw[0] == '/') {
    name->is_absolute = 1;
    name->length = 0;
  }
  int folds = 1;
  for (unsigned start = 0, end; start < length; start = end + 1) {
    for (end = start; end < length && raw[end] != '/';) end++;
    unsigned size = end - start;
    if (!size || (size == 1 && raw[start] == '.')) continue;
    if (size == 2 && raw[start] == '.' && raw[start + 1] == '.' && folds && go_up(name)) continue;
    if (name->length + size + 2 >= PATH_BYTES) return ENAMETOOLONG;
    if (name->length) name->text[name->length++] = '/';
    __poolc_copy_bytes(name->text + name->length, raw + start, size);
    name->length += size;
    folds = folds_all;
  }
  return 0;
}

// Sets `wanted` to where raw[0..length] leads.
static int follow_from_current(unsigned length, int folds_all) {
  if (!length) return ENOENT;
  if (length >= PATH_BYTES) return ENAMETOOLONG;
  wanted.is_absolute = current.is_absolute;
  wanted.length = current.length;
  __poolc_copy_bytes(wanted.text, current.text, current.length);
  return follow(&wanted, length, folds_all);
}

// Sets `offered` to the name of a directory that the host opened. Yields 0 after the last of them.
static int read_offer(int fd) {
  static struct { unsigned char kind; unsigned length; } prestat;
  if (__poolc_wasi_fd_prestat_get(fd, &prestat)) return 0;
  unsigned length = prestat.length;
  raw[0] = 0;
  offered.is_absolute = offered.length = 0;
  if (length >= PATH_BYTES || __poolc_wasi_fd_prestat_dir_name(fd, raw, length)) return 0;
  // Some hosts count a terminator.
  while (length && !raw[length - 1]) length--;
  return !follow(&offered, length, 0);
}

static int offer_begins_wanted(void) {
  if (offered.length > wanted.length) return 0;
  for (unsigned at = 0; at < offered.length; at++) {
    if (offered.text[at] != wanted.text[at]) return 0;
  }
  return !offered.length || offered.length == wanted.length || wanted.text[offered.length] == '/';
}

static int locate_raw(unsigned length) {
  int error = follow_from_current(length, 0);
  if (error) return error;
  int ends_in_slash = raw[length - 1] == '/', best = -1;
  unsigned skipped = 0;
  for (int fd = FIRST_DIRECTORY; read_offer(fd); fd++) {
    int score = offered.length + (offered.is_absolute == wanted.is_absolute ? PATH_BYTES : 0);
    if (score < best || !offer_begins_wanted()) continue;
    best = score;
    skipped = offered.length + (offered.length && offered.length < wanted.length);
    __poolc_place.directory = fd;
  }
  if (best < 0) return ENOENT;
  length = wanted.length - skipped;
  __poolc_copy_bytes(__poolc_place.path, wanted.text + skipped, length);
  if (!length) __poolc_place.path[length++] = '.';
  else if (ends_in_slash) __poolc_place.path[length++] = '/';
  __poolc_place.length = length;
  return 0;
}

static unsigned copy_to_raw(const char *path) {
  unsigned length = 0;
  while (length < PATH_BYTES && (raw[length] = path[length])) length++;
  return length;
}

int __poolc_locate(const char *path) { return locate_raw(copy_to_raw(path)); }

int chdir(const char *path) {
  struct stat status;
  if (stat(path, &status)) return -1;
  int error = S_ISDIR(status.st_mode) ? follow_from_current(copy_to_raw(path), 1) : ENOTDIR;
  if (!error) current = wanted;
  return posix_result(error);
}

char *getcwd(char *path, size_t size) {
  size_t needed = current.length + 2;
  int error = path && !size ? EINVAL : size && size < needed ? ERANGE : 0;
  if (!error && !path && !(path = __poolc_malloc(size ? size : needed))) error = ENOMEM;
  if (posix_result(error)) return NULL;
  path[0] = '/';
  __poolc_copy_bytes(path + 1, current.text, current.length);
  path[needed - 1] = 0;
  return path;
}
