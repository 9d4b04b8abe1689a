// Formatting into strings stores no byte past the size, and yields the full length.
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *format(const char *pattern, ...) {
  va_list arguments, copy;
  va_start(arguments, pattern);
  va_copy(copy, arguments);
  char *text = malloc(vsnprintf(NULL, 0, pattern, copy) + 1);
  vsprintf(text, pattern, arguments);
  va_end(copy);
  va_end(arguments);
  return text;
}

int main(void) {
  char text[24];
  for (int size = 0; size < 21; size++) {
    memset(text, '.', sizeof text);
    int length = snprintf(text, size, "%s-%d", "abcdefghijkl", 12345);
    for (int i = 0; i < sizeof text; i++) putchar(text[i] ? text[i] : '0');
    printf(" %d\n", length);
  }
  struct { int id; char name[8]; char *next; } record = {1, "", text};
  sprintf(record.name, "id%05d", record.id);
  printf("%s %d\n", record.name, record.next == text);

  char *made = format("%s=%.2f", "pi", 3.14159), *other;
  int length = asprintf(&other, "<%s|%4x>", made, 255);
  printf("%s %s %d\n", made, other, length);
  free(made);
  free(other);
  fflush(stdout);
  dprintf(1, "%s %d\n", "direct", 1);
}
