// A fill cannot make a usable pointer.
// exit: 134
// stderr: error\[pool-bounds\]
#include <string.h>
int x, *p = &x;
int main(void) {
  memset(&p, 1, sizeof p);
  return *p; // <- here
}
