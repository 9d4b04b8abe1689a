// WASI's structures and numbers, and the step from a path to a directory that the program was given.
#include <errno.h>
#include <poolc/builtins.h>
#include <sys/types.h>

enum { PATH_BYTES = 4096 };
enum { BLOCK_DEVICE = 1, CHARACTER_DEVICE, DIRECTORY, REGULAR_FILE, DATAGRAM_SOCKET, STREAM_SOCKET, SYMBOLIC_LINK };
enum { FOLLOW_LINKS = 1 };
enum { OPEN_CREATE = 1, OPEN_DIRECTORY = 2, OPEN_EXCLUSIVE = 4, OPEN_TRUNCATE = 8 };
enum { FD_APPEND = 1, FD_NONBLOCK = 4 };
enum {
  RIGHT_DATASYNC = 1 << 0,
  RIGHT_READ = 1 << 1,
  RIGHT_SEEK = 1 << 2,
  RIGHT_TELL = 1 << 5,
  RIGHT_WRITE = 1 << 6,
  RIGHT_ALLOCATE = 1 << 8,
  RIGHT_READDIR = 1 << 14,
  RIGHT_SET_SIZE = 1 << 22,
};

struct fdstat {
  unsigned char type;
  unsigned short flags;
  unsigned long long rights, inherited_rights;
};

struct filestat {
  unsigned long long device, inode;
  unsigned char type;
  unsigned long long links, size, accessed, modified, changed;
};

// A path as WASI takes it. The text is a copy, so that callers' strings stay apart.
struct place {
  int directory;
  unsigned length;
  char path[PATH_BYTES];
};

extern struct place __poolc_place;

// Sets `__poolc_place`, and yields an errno.
int __poolc_locate(const char *path);

// Turns a host call's errno into a POSIX result.
static inline int posix_result(int error) {
  if (!error) return 0;
  errno = error;
  return -1;
}

// Output that waits in the module's buffer must reach the file before anything else happens to it.
static inline int settled(int fd) {
  if (fd == 1) __poolc_flush();
  return fd;
}

// The type's bits in `st_mode`, without their 12 low zeros. This is also its `d_type`.
static inline int type_code(int type) {
  static const unsigned char codes[] = {0, 6, 2, 4, 8, 12, 12, 10};
  return type <= SYMBOLIC_LINK ? codes[type] : 0;
}
