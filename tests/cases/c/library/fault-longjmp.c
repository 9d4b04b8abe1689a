// exit: 134
// stderr: error\[bad-jump\].*`longjmp`
#include <setjmp.h>

static jmp_buf stale;

static void prepare(void) { setjmp(stale); }

int main(void) {
  prepare();
  longjmp(stale, 1); // <- here
}
