// A relative path belongs to the directory named `.`, or to a longer name that begins it.
// poolc: run --dir /tmp --dir . --dir ../library
// stdout: 0 0 0 -1 -1
// oracle: none, as other libraries match paths to granted directories in other ways
#include <stdio.h>
#include <unistd.h>

int main(void) {
  printf("%d %d %d %d %d\n", access("relative-paths.c", R_OK), access("../library/./relative-paths.c", R_OK),
         access("/tmp", F_OK), access("tmp", F_OK), access("../library-2/relative-paths.c", F_OK));
}
