// A host buffer is checked over its whole length.
// exit: 134
// stderr: error\[pool-bounds\]
#include <unistd.h>
int main(void) {
  char buffer[8];
  read(0, buffer, 5000); // <- here
}
