// provides: strchr strchrnul strrchr index rindex strspn strcspn strpbrk strstr strcasestr
#include "words.h"
#include <string.h>

char *strchrnul(const char *text, int character) {
  size_t at = 0;
  for (size_t end = __poolc_room(text) & -8; at < end; at += 8) {
    Word word = WORD_AT(text, at), stops = zero_bytes(word) | zero_bytes(word ^ (unsigned char)character * EACH_BYTE);
    if (stops) return (char *)text + at + first_byte(stops);
  }
  while (text[at] && text[at] != (char)character) at++;
  return (char *)text + at;
}

char *strchr(const char *text, int character) {
  char *found = strchrnul(text, character);
  return *found == (char)character ? found : NULL;
}

char *strrchr(const char *text, int character) {
  const char *last = NULL;
  do {
    if (*text == (char)character) last = text;
  } while (*text++);
  return (char *)last;
}

char *index(const char *text, int character) { return strchr(text, character); }
char *rindex(const char *text, int character) { return strrchr(text, character); }

// The length of the longest prefix whose characters are all in the set, or all outside it.
// The set's ASCII members are kept as two masks, and only others are looked up in the set itself.
static size_t span(const char *text, const char *set, int inside) {
  unsigned long long low = 0, high = 0;
  for (size_t i = 0; set[i]; i++) {
    unsigned char member = set[i];
    if (member < 64) low |= 1ULL << member;
    else if (member < 128) high |= 1ULL << (member & 63);
  }
  for (size_t length = 0;; length++) {
    unsigned char here = text[length];
    int is_member = here < 128 ? (int)((here < 64 ? low : high) >> (here & 63)) & 1 : strchr(set, here) != NULL;
    if (!here || is_member != inside) return length;
  }
}

size_t strspn(const char *text, const char *set) { return span(text, set, 1); }
size_t strcspn(const char *text, const char *set) { return span(text, set, 0); }

char *strpbrk(const char *text, const char *set) {
  text += strcspn(text, set);
  return *text ? (char *)text : NULL;
}

// Rabin and Karp's search: a rolling hash rules out nearly every place in constant time.
static char *search_by_hash(const char *text, const char *part) {
  const unsigned base = 0x9e3779b1;
  unsigned wanted = 0, hash = 0, oldest_weight = 1;
  size_t length = 0;
  for (; part[length]; length++) {
    if (!text[length]) return NULL;
    wanted = wanted * base + part[length];
    hash = hash * base + text[length];
    oldest_weight *= base;
  }
  for (;; text++) {
    if (hash == wanted && strncmp(text, part, length) == 0) return (char *)text;
    if (!text[length]) return NULL;
    hash = hash * base + text[length] - text[0] * oldest_weight;
  }
}

// Trying each place is quickest on ordinary text. A long near miss hints that it would be quadratic.
char *strstr(const char *text, const char *part) {
  if (!part[0]) return (char *)text;
  for (; (text = strchr(text, part[0])); text++) {
    size_t same = 1;
    while (part[same] && part[same] == text[same]) same++;
    if (!part[same]) return (char *)text;
    if (same > 8) return search_by_hash(text, part);
  }
  return NULL;
}

char *strcasestr(const char *text, const char *part) {
  size_t length = strlen(part);
  do {
    if (strncasecmp(text, part, length) == 0) return (char *)text;
  } while (*text++);
  return NULL;
}
