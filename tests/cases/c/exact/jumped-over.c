// A `longjmp` ends the locals of the calls that it leaves.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[use-after-free\]
#include <setjmp.h>
static jmp_buf back;
static int *kept;
static void leave(void) { int local = 1; kept = &local; longjmp(back, 1); }
int main(void) {
  if (!setjmp(back)) leave();
  return *kept; // <- here
}
