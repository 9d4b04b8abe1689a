// Two objects stay apart, though they meet in a variable and among variadic arguments.
// poolc: check --qualifiers restrict
#include <stdarg.h>
#include <stdio.h>

static void step(int *restrict to, const int *restrict from) {
  *to = *from;
}

static void say(const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  vprintf(format, rest);
  va_end(rest);
}

int main(void) {
  int a, b, *each, *both[] = {&a, &b};
  each = &a, *each = 1;
  each = &b, *each = 2;
  say("%p %p", &a, &b);
  step(&a, &b);
}
