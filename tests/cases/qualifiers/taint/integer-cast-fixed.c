// Two pointers that travel as integers keep their own taint.
// poolc: check --qualifiers taint
#include <stdint.h>
#include <stdio.h>

int main(int argc, char **argv) {
  uintptr_t name = (uintptr_t)argv[0];
  uintptr_t usage = (uintptr_t)"usage: %s FILE\n";
  if (argc < 2) printf((const char *)usage, (const char *)name);
  return 0;
}
