// provides: system
#include <errno.h>

// WASI has no shell. A null command asks whether there is one.
int system(const char *command) {
  if (!command) return 0;
  errno = ENOSYS;
  return -1;
}
