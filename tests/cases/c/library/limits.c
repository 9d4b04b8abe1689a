// The freestanding headers' values, and the types that they have.
#include <float.h>
#include <inttypes.h>
#include <iso646.h>
#include <limits.h>
#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdnoreturn.h>
#include <sys/types.h>

#define TYPE(x) _Generic(x, int: "i", unsigned: "u", long: "l", unsigned long: "ul", long long: "ll", unsigned long long: "ull")
#define SHOW(x) printf("%s %lld %s\n", #x, (long long)(x), TYPE(x))

int main(void) {
  SHOW(CHAR_MIN), SHOW(USHRT_MAX), SHOW(INT_MIN), SHOW(UINT_MAX), SHOW(LONG_MIN), SHOW(ULONG_MAX), SHOW(LLONG_MIN);
  SHOW(INT8_MIN), SHOW(UINT16_MAX), SHOW(INT32_MIN), SHOW(UINT32_MAX), SHOW(INT64_MAX), SHOW(UINT64_C(1)), SHOW(INTMAX_C(1));
  SHOW((intptr_t)1), SHOW((size_t)1), SHOW((ptrdiff_t)1), SHOW((ssize_t)1), SHOW((off_t)1), SHOW((time_t)1);
  SHOW(offsetof(struct { char c; double d; }, d)), SHOW(alignof(int64_t)), SHOW(true and not false);
  printf("%" PRId8 " %" PRIx32 " %" PRIu64 " %" PRIdPTR "\n", INT8_MIN, UINT32_MAX, UINT64_MAX, INTPTR_MIN);
  printf("%.9g %.9g %.9g %.17g %.17g %.17g\n", FLT_EPSILON, FLT_MIN, FLT_MAX, DBL_EPSILON, DBL_TRUE_MIN, DBL_MAX);
}
