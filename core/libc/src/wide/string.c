// provides: wcslen wcsnlen wcscpy wcsncpy wcscat wcsncat wcsdup wcscmp wcsncmp wcscoll wcsxfrm
// provides: wcschr wcsrchr wcsstr wcspbrk wcsspn wcscspn wcstok wmemcpy wmemmove wmemset wmemchr wmemcmp
#include <poolc/builtins.h>
#include <wchar.h>

void *malloc(size_t);

// A count whose bytes would wrap around must still fault.
wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count) {
  __poolc_copy_bytes(to, from, count >> 30 ? (size_t)-4 : count * sizeof *to);
  return to;
}

wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count) { return wmemmove(to, from, count); }

wchar_t *wmemset(wchar_t *to, wchar_t c, size_t count) {
  for (size_t i = 0; i < count; i++) to[i] = c;
  return to;
}

wchar_t *wmemchr(const wchar_t *block, wchar_t c, size_t count) {
  for (; count; count--, block++) {
    if (*block == c) return (wchar_t *)block;
  }
  return NULL;
}

int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
  }
  return 0;
}

size_t wcsnlen(const wchar_t *text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) length++;
  return length;
}

size_t wcslen(const wchar_t *text) { return wcsnlen(text, -1); }
wchar_t *wcscpy(wchar_t *to, const wchar_t *from) { return wmemmove(to, from, wcslen(from) + 1); }

wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t size) {
  size_t length = wcsnlen(from, size);
  wmemset(to + length, 0, size - length);
  return wmemmove(to, from, length);
}

wchar_t *wcsncat(wchar_t *to, const wchar_t *from, size_t limit) {
  size_t length = wcsnlen(from, limit);
  wmemmove(to + wcslen(to), from, length)[length] = 0;
  return to;
}

wchar_t *wcscat(wchar_t *to, const wchar_t *from) { return wcsncat(to, from, -1); }

wchar_t *wcsdup(const wchar_t *text) {
  wchar_t *copy = malloc((wcslen(text) + 1) * sizeof *copy);
  return copy ? wcscpy(copy, text) : NULL;
}

int wcsncmp(const wchar_t *a, const wchar_t *b, size_t limit) {
  for (size_t i = 0; i < limit; i++) {
    if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
    if (!a[i]) break;
  }
  return 0;
}

int wcscmp(const wchar_t *a, const wchar_t *b) { return wcsncmp(a, b, -1); }
int wcscoll(const wchar_t *a, const wchar_t *b) { return wcscmp(a, b); }

size_t wcsxfrm(wchar_t *to, const wchar_t *from, size_t size) {
  size_t length = wcslen(from);
  if (length < size) wcscpy(to, from);
  return length;
}

wchar_t *wcschr(const wchar_t *text, wchar_t c) {
  while (*text && *text != c) text++;
  return *text == c ? (wchar_t *)text : NULL;
}

wchar_t *wcsrchr(const wchar_t *text, wchar_t c) {
  for (size_t i = wcslen(text) + 1; i--;) {
    if (text[i] == c) return (wchar_t *)text + i;
  }
  return NULL;
}

wchar_t *wcsstr(const wchar_t *text, const wchar_t *part) {
  size_t length = wcslen(part);
  do {
    if (wcsncmp(text, part, length) == 0) return (wchar_t *)text;
  } while (*text++);
  return NULL;
}

size_t wcsspn(const wchar_t *text, const wchar_t *set) {
  size_t length = 0;
  while (text[length] && wcschr(set, text[length])) length++;
  return length;
}

size_t wcscspn(const wchar_t *text, const wchar_t *set) {
  size_t length = 0;
  while (!wcschr(set, text[length])) length++;
  return length;
}

wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set) {
  text += wcscspn(text, set);
  return *text ? (wchar_t *)text : NULL;
}

wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest) {
  if (!text) text = *rest;
  if (!text) return NULL;
  text += wcsspn(text, separators);
  wchar_t *end = text + wcscspn(text, separators);
  *rest = *end ? end + 1 : end;
  if (end == text) return NULL;
  *end = 0;
  return text;
}
