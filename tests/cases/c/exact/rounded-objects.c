// Neither alignment nor whole elements add to what a pointer may reach.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[object-bounds\]: write of 1 byte at offset 40
#include <stdlib.h>
int main(void) {
  char *block = aligned_alloc(64, 40);
  block[39] = 1;
  block[40] = 1; // <- here
}
