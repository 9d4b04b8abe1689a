// An integer argument cannot be used as a pointer.
// exit: 134
// stderr: error\[uninit-pointer\]
#include <stdarg.h>
int first(int n, ...) {
  va_list list;
  va_start(list, n);
  return *va_arg(list, int *); // <- here
}
int main(void) { return first(1, 4096); }
