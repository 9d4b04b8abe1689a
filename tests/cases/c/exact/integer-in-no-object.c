// A pointer that is rebuilt from an address outside every object has nothing to reach.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: read of 1 byte through a pointer made from an integer that is in no object
#include <stdlib.h>
#include <stdint.h>
int main(void) {
  uintptr_t address = (uintptr_t)malloc(8) + 100000;
  return *(char *)address; // <- here
}
