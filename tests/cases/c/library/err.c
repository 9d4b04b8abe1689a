// oracle: gcc
// exit: 3
// stderr: (?m)^[^/:]+: one 1\n[^/:]+: two: No such file or directory\n[^/:]+: No such file or directory$
// stderr: end x: No such file or directory
#include <err.h>
#include <errno.h>
#include <stddef.h>

int main(void) {
  errno = ENOENT;
  warnx("one %d", 1);
  warn("two");
  warn(NULL);
  err(3, "end %s", "x");
}
