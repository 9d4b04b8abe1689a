// exit: 134
// stderr: error\[pool-bounds\].*`memcpy`
#include <string.h>

int main(void) {
  char small[4], large[4096] = "text";
  memcpy(small, large, sizeof large); // <- here
  return small[0];
}
