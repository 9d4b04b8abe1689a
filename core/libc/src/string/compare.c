// provides: strcmp strncmp strcoll strcasecmp strncasecmp
#include <poolc/common.h>

int tolower(int);

int strcmp(const char *a, const char *b) {
  for (size_t i = 0;; i++) {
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
