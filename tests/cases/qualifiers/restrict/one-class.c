// One object is passed for two `restrict` parameters.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <stdarg.h>
#include <stdio.h>

static void step(int *restrict to, const int *restrict from) {
  *to = *from; // <- here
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
  step(&a, both[0]);
}
