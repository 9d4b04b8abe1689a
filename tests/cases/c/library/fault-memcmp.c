// exit: 134
// stderr: error\[pool-bounds\].*`memcmp`
#include <string.h>

int main(void) {
  int few[4] = {0}, many[100] = {0};
  return memcmp(few, many, sizeof many); // <- here
}
