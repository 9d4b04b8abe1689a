// GNU's expressions and builtins.
#include <limits.h>
#include <stdio.h>

#define MAX(a, b) ({ __auto_type x = (a); typeof(b) y = (b); x > y ? x : y; })
#define OVERFLOW(op, T, a, b) do { \
    T result; \
    int overflows = __builtin_##op##_overflow(a, b, &result); \
    printf("%s %d %lld\n", #op, overflows, (long long)result); \
  } while (0)

struct header { int length; char data[0]; };
static int table[__builtin_popcount(7) + __builtin_strlen("ab")];

static void classify(double x) {
  printf("%d %d %d %d %d %d\n", __builtin_isnan(x), __builtin_isinf(x), __builtin_isfinite(x), __builtin_isnormal((float)x),
         !!__builtin_signbit(x), __builtin_fpclassify(0, 1, 2, 3, 4, x));
}

int main(void) {
  int i = 1, zero = 0;
  printf("%g", MAX(i++, 0.5)), printf(" %d", i++ ?: 9), printf(" %d %d\n", zero ?: 9, i);
  char text[] = "abc";
  void *bytes = text;
  printf("%s %zu %zu %zu\n", (char *)(bytes + 1), sizeof(void), sizeof(struct header), sizeof table);
  printf("%d %d %d\n", __builtin_types_compatible_p(const int, typeof(i)), __builtin_types_compatible_p(int, long),
         __builtin_types_compatible_p(int[], int[3]));
  __builtin_choose_expr(sizeof i == 4, i, text) = __extension__ 5;
  printf("%d %d %ld\n", __builtin_constant_p(3 * 4), __builtin_constant_p(i++), __builtin_expect(zero + 5, 0));
  __builtin_prefetch(text, 0, 1);
  __asm__ volatile("" : "+r"(i) : : "memory");
  __builtin_memcpy(__builtin_assume_aligned(text, 1), "xy", 2);
  printf("%s %d %d %x %g\n", text, __builtin_clz(i), __builtin_ctzll(8ULL << i), __builtin_bswap32(i), __builtin_sqrt(i + 4));

  volatile int most = INT_MAX;
  volatile long long least = LLONG_MIN;
  volatile unsigned long long all = ULLONG_MAX;
  OVERFLOW(add, int, most, 1);
  OVERFLOW(add, unsigned, most, 1);
  OVERFLOW(sub, unsigned char, 1, most);
  OVERFLOW(mul, unsigned, UINT_MAX, (unsigned)all);
  OVERFLOW(add, long long, least, all);
  OVERFLOW(add, unsigned long long, all, 1);
  OVERFLOW(add, long long, least, -1);
  OVERFLOW(sub, long long, 0, least);
  OVERFLOW(sub, unsigned long long, 0, least);
  OVERFLOW(sub, long long, -1, most);
  OVERFLOW(mul, long long, least, -1);
  OVERFLOW(mul, long long, least / 2, 2);
  OVERFLOW(mul, unsigned long long, all, 2);
  OVERFLOW(mul, unsigned long long, -1, zero);
  OVERFLOW(smul, int, most, 2);

  classify(__builtin_nan("")), classify(-__builtin_inf()), classify(-0.0), classify(1e-310), classify(1e-40), classify(1);
  printf("%d %d %d\n", __builtin_isgreater(2, 1.0), __builtin_islessgreater(1.0, 1.0), __builtin_isunordered(__builtin_nanf(""), 1));
}
