// provides: strtok strtok_r strsep
#include <string.h>

char *strtok_r(char *text, const char *separators, char **rest) {
  if (!text) text = *rest;
  if (!text) return NULL;
  text += strspn(text, separators);
  char *end = text + strcspn(text, separators);
  *rest = *end ? end + 1 : end;
  if (end == text) return NULL;
  if (*end) *end = 0;
  return text;
}

char *strtok(char *text, const char *separators) {
  static char *rest;
  return strtok_r(text, separators, &rest);
}

char *strsep(char **rest, const char *separators) {
  char *text = *rest;
  if (!text) return NULL;
  char *end = strpbrk(text, separators);
  if (end) *end++ = 0;
  *rest = end;
  return text;
}
