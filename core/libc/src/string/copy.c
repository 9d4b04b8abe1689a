// provides: strcpy stpcpy strncpy stpncpy strcat strncat strlcpy strlcat strxfrm strdup strndup
#include <poolc/builtins.h>
#include <string.h>

void *malloc(size_t);

char *stpcpy(char *to, const char *from) {
  size_t length = strlen(from);
  __poolc_copy_bytes(to, from, length + 1);
  return to + length;
}

char *strcpy(char *to, const char *from) {
  __poolc_copy_bytes(to, from, strlen(from) + 1);
  return to;
}

char *stpncpy(char *to, const char *from, size_t size) {
  size_t length = strnlen(from, size);
  __poolc_copy_bytes(to, from, length);
  __poolc_fill(to + length, 0, size - length);
  return to + length;
}

char *strncpy(char *to, const char *from, size_t size) {
  stpncpy(to, from, size);
  return to;
}

char *strcat(char *to, const char *from) {
  strcpy(to + strlen(to), from);
  return to;
}

static void copy_and_end(char *to, const char *from, size_t length) {
  __poolc_copy_bytes(to, from, length);
  to[length] = 0;
}

char *strncat(char *to, const char *from, size_t limit) {
  copy_and_end(to + strlen(to), from, strnlen(from, limit));
  return to;
}

size_t strlcpy(char *to, const char *from, size_t size) {
  size_t length = strlen(from);
  if (size) copy_and_end(to, from, length < size ? length : size - 1);
  return length;
}

size_t strlcat(char *to, const char *from, size_t size) {
  size_t used = strnlen(to, size);
  return used + strlcpy(to + used, from, size - used);
}

size_t strxfrm(char *to, const char *from, size_t size) { return strlcpy(to, from, size); }

char *strndup(const char *text, size_t limit) {
  size_t length = strnlen(text, limit);
  char *copy = malloc(length + 1);
  if (copy) copy_and_end(copy, text, length);
  return copy;
}

char *strdup(const char *text) {
  size_t size = strlen(text) + 1;
  char *copy = malloc(size);
  if (copy) __poolc_copy_bytes(copy, text, size);
  return copy;
}
