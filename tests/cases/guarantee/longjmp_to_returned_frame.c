// A jump needs a live setjmp.
// exit: 134
#include <setjmp.h>
jmp_buf place;
void mark(void) { setjmp(place); }
int main(void) {
  mark();
  longjmp(place, 1); // <- here
}
