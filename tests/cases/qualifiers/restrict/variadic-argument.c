// A restricted object is also among the variadic arguments.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <stdarg.h>

static void add_all(int *restrict total, int count, ...) {
  va_list terms;
  va_start(terms, count);
  while (count-- > 0) {
    int *term = va_arg(terms, int *);
    int value = *term; // <- here
    *total += value;
  }
  va_end(terms);
}

int main(void) {
  int total = 0, price = 8, tax = 2;
  add_all(&total, 3, &price, &tax, &total);
  return total;
}
