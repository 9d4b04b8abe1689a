// A trailing array ends with its allocation.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: write of 1 byte at offset 5 of an array field of 5 bytes
// stderr: the field is at offset 4 of an object of 9 bytes
#include <stdlib.h>
struct Text { int length; char bytes[]; };
int main(void) {
  struct Text *text = malloc(sizeof *text + 5);
  for (int i = 0; i <= 5; i++) text->bytes[i] = 0; // <- here
}
