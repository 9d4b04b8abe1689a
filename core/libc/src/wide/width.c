// provides: wcwidth wcswidth
#include "width_table.h"
#include <wchar.h>

static int is_in(const int *runs, int c) {
  int i = 0;
  while ((c -= runs[i]) >= 0) i++;
  return i & 1;
}

int wcwidth(wchar_t c) {
  if (c < 32 || (c >= 127 && c < 160) || c > 0x10ffff) return c ? -1 : 0;
  return is_in(zero, c) ? 0 : 1 + is_in(wide, c);
}

int wcswidth(const wchar_t *text, size_t limit) {
  int total = 0;
  for (; limit-- && *text; text++) {
    int width = wcwidth(*text);
    if (width < 0) return -1;
    total += width;
  }
  return total;
}
