// A copy from an integer cannot make a usable pointer.
// exit: 134
// stderr: error\[pool-bounds\]
#include <string.h>
int x, *p = &x, forged = 4096;
int main(void) {
  memcpy(&p, &forged, sizeof p);
  return *p; // <- here
}
