// provides: mkstemp mkstemps mkdtemp tmpnam tmpfile
#include "stream.h"
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { RANDOM_LETTERS = 6, ATTEMPTS = 100 };

// Where the XXXXXX starts, or -1.
static int find_placeholder(const char *name, int suffix_length) {
  int start = (int)strlen(name) - suffix_length - RANDOM_LETTERS;
  if (suffix_length >= 0 && start >= 0 && !strncmp(name + start, "XXXXXX", RANDOM_LETTERS)) return start;
  errno = EINVAL;
  return -1;
}

static void randomise(char *letters) {
  unsigned bits = 0;
  __poolc_wasi_random_get(&bits, sizeof bits);
  for (int index = 0; index < RANDOM_LETTERS; index++, bits /= 36) {
    letters[index] = bits % 36 < 10 ? '0' + bits % 36 : 'a' + bits % 36 - 10;
  }
}

static int create_unique(char *name, int suffix_length, int is_directory) {
  int start = find_placeholder(name, suffix_length);
  for (int attempt = 0; start >= 0 && attempt < ATTEMPTS; attempt++) {
    randomise(name + start);
    int result = is_directory ? mkdir(name, 0700) : open(name, O_RDWR | O_CREAT | O_EXCL);
    if (result >= 0 || errno != EEXIST) return result;
  }
  return -1;
}

int mkstemp(char *name) { return create_unique(name, 0, 0); }
int mkstemps(char *name, int suffix_length) { return create_unique(name, suffix_length, 0); }
char *mkdtemp(char *name) { return create_unique(name, 0, 1) ? NULL : name; }

// The name is in /tmp if the program may see that, and otherwise in the current directory.
static void write_template(char *name) {
  int error = errno;
  strcpy(name, access(P_tmpdir, F_OK) ? "tmp-XXXXXX" : P_tmpdir "/tmp-XXXXXX");
  errno = error;
}

char *tmpnam(char *name) {
  static char own[L_tmpnam];
  if (!name) name = own;
  int error = errno;
  write_template(name);
  for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
    randomise(name + strlen(name) - RANDOM_LETTERS);
    if (!access(name, F_OK)) continue;
    errno = error;
    return name;
  }
  return NULL;
}

FILE *tmpfile(void) {
  char name[L_tmpnam];
  int error = errno;
  write_template(name);
  int fd = mkstemp(name);
  errno = error;
  // A program that was given no directory still gets its scratch space.
  if (fd < 0) return __poolc_open_scratch();
  unlink(name);
  FILE *stream = __poolc_new_stream(fd, O_RDWR);
  if (!stream) close(fd);
  return stream;
}
