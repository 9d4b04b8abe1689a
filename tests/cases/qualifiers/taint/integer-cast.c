// Taint survives a pointer's trip through an integer.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdint.h>
#include <stdio.h>

int main(int argc, char **argv) {
  uintptr_t name = (uintptr_t)argv[0];
  uintptr_t usage = (uintptr_t)"usage: %s FILE\n";
  if (argc < 2) printf((const char *)name, (const char *)usage); // <- here
  return 0;
}
