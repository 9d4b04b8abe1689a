// A jump back makes an earlier use of a pool a later one, so the dangling store cannot reach the second array.
// oracle: none, since the store is undefined
// stdout: 0
// exact: use-after-free
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf again;
static int *stale, *victim;

int main(void) {
  stale = malloc(40000);
  free(stale);
  if (setjmp(again)) {
    *stale = 9;
    printf("%d\n", *victim);
    return 0;
  }
  victim = calloc(10000, sizeof(int));
  longjmp(again, 1);
}
