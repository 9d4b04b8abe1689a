// A `va_list` is a value: it can lie in a struct, be reached by pointer, and be a variadic argument.
#include <stdarg.h>
#include <stdio.h>

struct reader { va_list list; int taken; };

static int take(struct reader *reader) { return reader->taken++, va_arg(reader->list, int); }

static int from_inner_list(int unused, ...) {
  va_list outer;
  va_start(outer, unused);
  va_list inner = va_arg(outer, va_list);
  return va_arg(inner, int);
}

static void show(int unused, ...) {
  struct reader reader = {0};
  va_start(reader.list, unused);
  int first = take(&reader), second = take(&reader);
  printf("%d %d %d %d\n", first, second, reader.taken, from_inner_list(0, reader.list));
}

int main(void) { show(0, 10, 20, 30); }
// stdout: 10 20 2 30
