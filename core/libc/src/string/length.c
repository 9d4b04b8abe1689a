// provides: strlen strnlen
#include "words.h"

size_t strlen(const char *text) {
  size_t length = 0;
  for (size_t end = __poolc_room(text) & -8; length < end; length += 8) {
    Word zeros = zero_bytes(WORD_AT(text, length));
    if (zeros) return length + first_byte(zeros);
  }
  while (text[length]) length++;
  return length;
}

size_t strnlen(const char *text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) length++;
  return length;
}
