// Flags, widths, precisions and lengths, on everything but floats.
// oracle: gcc
#include <errno.h>
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

int main(void) {
  const char *formats[] = {"[%d]", "[%6d]", "[%-6d]", "[%06d]", "[%+d]", "[% d]", "[%.4d]", "[%08.4d]", "[%.0d]", "[%-06i]",
                           "[%u]", "[%x]",  "[%#X]",  "[%#08x]", "[%o]", "[%#o]", "[%#.0o]", "[%hd]",   "[%hhd]", "[%hhu]"};
  int values[] = {0, 7, -42, 70000, INT_MAX, INT_MIN};
  for (int v = 0; v < 6; v++) {
    for (int f = 0; f < 20; f++) printf(formats[f], values[v]);
    putchar('\n');
  }
  printf("%lld %llu %llx %jd %zu %td %ld\n", LLONG_MIN, ULLONG_MAX, 1ull << 40, INTMAX_MAX, (size_t)9, (ptrdiff_t)-9, -5l);
  printf("[%*d] [%*d] [%.*d] [%.*d] [%*.*s]\n", 4, 1, -4, 2, 3, 3, -1, 4, 5, 2, "abc");
  printf("%2$s %1$d %2$.*3$s %1$*3$d\n", 1, "two", 2);
  printf("%b %#b %'d 100%% %p\n", 5, 5, 1234567, (void *)0xbeef);

  char unterminated[3] = {'a', 'b', 'c'};
  printf("[%s] [%5s] [%-5s] [%.3s] [%.0s] [%c] [%3c] [%-3c] [%8s]\n", "", "ab", "ab", unterminated, "ab", 'x', 'y', 'z', (char *)0);

  int count = -1;
  signed char tiny[2] = {-1, -1};
  long long wide = -1;
  printf("abc%n%hhn%5d%lln\n", &count, tiny, 1, &wide);
  printf("%d %d %d %lld\n", count, tiny[0], tiny[1], wide);

  // Output longer than the formatter's staging area, and ending on each side of its edge.
  for (int width = 509; width < 513; width++) printf(" %d\n", printf("%*d\n", width, width));
  int result = printf("%2147483648d", 1);
  printf("%d %d\n", result, errno == EOVERFLOW);
}
