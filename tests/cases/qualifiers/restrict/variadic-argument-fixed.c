// The variadic arguments are other objects than the restricted one.
// poolc: check --qualifiers restrict
#include <stdarg.h>

static void add_all(int *restrict total, int count, ...) {
  va_list terms;
  va_start(terms, count);
  while (count-- > 0) {
    int *term = va_arg(terms, int *);
    int value = *term;
    *total += value;
  }
  va_end(terms);
}

int main(void) {
  int total = 0, price = 8, tax = 2;
  add_all(&total, 2, &price, &tax);
  return total;
}
