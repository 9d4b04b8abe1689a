// Bytes from a stream cannot land in a pointer.
// stdout: before
// exit: 134
// stderr: error\[pool-bounds\]
// stderr: \bfread\b
// stdin: aaaaaaaaaaaaaaaa
#include <stdio.h>

int main(void) {
  struct { char name[4]; int *count; } record;
  int count = 0;
  record.count = &count;
  puts("before");
  fread(record.name, 1, 8, stdin); // <- here
  return *record.count;
}
