// A write through a stale pointer cannot reach an object of another pool.
// oracle: none, since the program has a memory error
// stdout: 7
// exact: use-after-free
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int *stale = malloc(sizeof *stale);
  free(stale);
  int *secret = malloc(sizeof *secret);
  *secret = 7;
  *stale = 666;
  printf("%d\n", *secret);
}
