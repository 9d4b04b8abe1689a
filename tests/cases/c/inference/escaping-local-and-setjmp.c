// A local that is first needed after `setjmp` is the same object when that returns again.
// oracle: gcc
// stdout: 5 1
#include <setjmp.h>
#include <stdio.h>

static jmp_buf again;
static volatile int *kept;

static void twice(void) {
  volatile int local;
  setjmp(again);
  if (!kept) {
    local = 5;
    kept = &local;
    longjmp(again, 1);
  }
  printf("%d %d\n", local, kept == &local);
}

int main(void) { twice(); }
