// Bytes from `read` are copied by `memcpy` into the format of `snprintf`.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int main(void) {
  char packet[64], name[17] = {0}, reply[64];
  if (read(0, packet, sizeof packet) < 20) return 1;
  memcpy(name, packet + 4, 16);
  snprintf(reply, sizeof reply, name); // <- here
  puts(reply);
  return 0;
}
