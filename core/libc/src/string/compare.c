// provides: strcmp strncmp strcoll strcasecmp strncasecmp
#include "words.h"

int tolower(int);

int strcmp(const char *a, const char *b) {
  size_t i = 0, room = __poolc_room(a), other_room = __poolc_room(b);
  for (size_t end = (room < other_room ? room : other_room) & -8; i < end; i += 8) {
    Word x = WORD_AT(a, i), y = WORD_AT(b, i), stops = zero_bytes(x) | (x ^ y);
    if (stops) {
      size_t shift = 8 * first_byte(stops);
      return (int)(x >> shift & 255) - (int)(y >> shift & 255);
    }
  }
  for (;; i++) {
    unsigned char x = a[i], y = b[i];
    if (x != y || !x) return x - y;
  }
}

int strncmp(const char *a, const char *b, size_t limit) {
  for (size_t i = 0; i < limit; i++) {
    unsigned char x = a[i], y = b[i];
    if (x != y || !x) return x - y;
  }
  return 0;
}

int strcoll(const char *a, const char *b) { return strcmp(a, b); }

int strncasecmp(const char *a, const char *b, size_t limit) {
  for (size_t i = 0; i < limit; i++) {
    int x = tolower((unsigned char)a[i]), y = tolower((unsigned char)b[i]);
    if (x != y || !x) return x - y;
  }
  return 0;
}

int strcasecmp(const char *a, const char *b) { return strncasecmp(a, b, -1); }
