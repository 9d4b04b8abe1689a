#include <stdarg.h>

int narrow(letter, scale) char letter; float scale; { return letter + scale * 2; }
int two(int tens, int ones) { return 10 * tens + ones; }
int none(void) { return 7; }
long long wide(long long n) { return 2 * n; }
void nothing(void) {}
char *text(void) { return "text"; }

int sum(int count, ...) {
  va_list list;
  va_start(list, count);
  int total = 0;
  while (count--) total += va_arg(list, int);
  return total;
}
