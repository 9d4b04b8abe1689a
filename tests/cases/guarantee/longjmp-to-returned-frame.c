// A jump needs a live setjmp.
// exit: 134
// stderr: error\[bad-jump\]
#include <setjmp.h>
jmp_buf place;
void mark(void) { setjmp(place); }
int main(void) {
  mark();
  longjmp(place, 1); // <- here
}
