// exit: 134
// stderr: error\[pool-bounds\].*`strcpy`
#include <string.h>

int main(void) {
  char name[8];
  strcpy(name, "a name that is much too long for its buffer"); // <- here
  return name[0];
}
