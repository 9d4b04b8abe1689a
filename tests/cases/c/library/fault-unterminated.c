// exit: 134
// stderr: error\[pool-bounds\].*`strchr`
#include <string.h>

int main(void) {
  char letters[16];
  memset(letters, 'a', sizeof letters);
  return !strchr(letters, 'b'); // <- here
}
