// An allocation that is too small for its struct faults at the first field beyond it.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: write of 4 bytes at offset 4 of an object of 4 bytes
#include <stdlib.h>
struct Pair { int first, second; };
static void *checked(size_t bytes) { void *object = malloc(bytes); return object ? object : (abort(), object); }
int main(void) {
  struct Pair *pair = checked(sizeof pair);
  pair->first = 1;
  pair->second = 2; // <- here
}
