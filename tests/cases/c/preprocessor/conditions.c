// `#if` computes in the widest integer types, and never looks inside a group that it skips.
#include <stdio.h>

#define ZERO 0
#define EMPTY
#define HAS_ZERO defined(ZERO)
#define TWICE(x) (2 * (x))

int main(void) {
#if 2147483647 + 1 > 0 && 0xffffffff > -1 && 1 << 40 == 1099511627776
  puts("64 bits");
#endif
#if -1 > 0u && (1 ? -1 : 0u) > 0 && 0x8000000000000000 > 0 && -1 >> 1 < 0 && ~0u >> 63 == 1
  puts("signedness");
#endif
#if 2 + 3 * 4 == 14 && -7 / 2 == -3 && -7 % 2 == -1 && (1 | 2 ^ 3 & 4) == 3 && (0 ? 1 : 0 ? 2 : 3) == 3
  puts("precedence");
#endif
#if (ZERO && 1 / ZERO) || (1 || 1 % 0) && (1 ? 1 : 1 / 0)
  puts("short circuits");
#endif
#if 'a' == 97 && '\n' == 10 && '\377' < 0 && L'\x100' == 256 && 010 == 8 && 0b11 == 3
  puts("literals");
#endif
#if defined ZERO && defined(EMPTY) && !defined unknown && unknown == 0 && HAS_ZERO && TWICE(EMPTY 2) == 4
  puts("names");
#endif

#if 0
  It's not C in here: " @ `
#nonsense
#include <missing.h>
#if 1 / 0
#else
  puts("nested");
#endif
  /*
#else
  */
#elifdef unknown
  puts("elifdef");
#elifndef unknown
  puts("elifndef");
#elif 1 / 0
#else
  puts("else");
#endif
#
#if __has_include(<stdio.h>) && __has_include("conditions.c") && !__has_include(<no/such.h>)
  puts("headers");
#endif
#if __has_attribute(__packed__) && !__has_attribute(unknown) && __has_feature(c_static_assert)
  puts("attributes");
#endif
#if __has_builtin(__builtin_expect) && __has_builtin(__builtin_popcount) && !__has_builtin(__builtin_unknown)
  puts("builtins");
#endif
}
