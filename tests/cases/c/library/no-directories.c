// Without `--dir`, no file exists.
// stdout: 1 1
// oracle: none, as other libraries report a path that was not granted in other ways
#include <errno.h>
#include <stdio.h>

int main(void) {
  printf("%d", !fopen("no-directories.c", "r") && errno == ENOENT);
  printf(" %d\n", !fopen("/tmp/new", "w") && errno == ENOENT);
}
