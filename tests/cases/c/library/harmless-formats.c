// Formats that do what was meant on this target get no warning.
// poolc: check
// stderr: ^$
#include <inttypes.h>
#include <stdio.h>

#define SHOW(x) _Generic(x, int: printf("%d", x), double: printf("%f", x))

int main(void) {
  int n = 0;
  long wide = 0;
  int64_t big = 0;
  char word[8];
  float single;
  double real;
  void *any = &n;
  struct { unsigned long long low : 3; } bits = {1};
  printf("%u %ld %d %d %lld %d %d %%\n", n, n, wide, sizeof n, n, 1LL, bits.low, "extra");
  printf("%" PRId64 " %hhx %c %p %x %s %-*.*s%n\n", big, big, n, main, any, any, n, n, word, &n);
  printf("%2$s %1$d\n", n, word);
  printf("%lf %Lg\0%d", 1.5f, 1.5);
  scanf("%ld %u %zu %" SCNd64 " %7s %s %c %d %p", &n, &wide, &n, &big, word, &word, word, any, &any);
  scanf("%*d %f %lf %Lf %[]%a-z] %*[^\n] %hhd%%", &single, &real, &real, word, word);
  SHOW(n);
}
