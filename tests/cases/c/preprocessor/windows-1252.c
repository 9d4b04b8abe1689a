// Saved as Windows-1252 with CRLF: café. A literal keeps its bytes.
#include <stdio.h>
#define WORD \
  "déjà"
int main(void) {
  for (const char *c = WORD; *c; c++) printf("%02x ", *c & 255);
  printf("%d\n", '€');
}