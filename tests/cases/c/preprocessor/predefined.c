// The macros that describe the target agree with the target.
#include <stdio.h>

#if !__wasm32__ || !__wasi__ || !__ILP32__ || __GNUC__ < 4 || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error the target is not described
#endif
#define IS(expression, type) _Generic(expression, type: 1, default: 0)

_Static_assert(IS(sizeof 0, __SIZE_TYPE__) && IS((char *)0 - (char *)0, __PTRDIFF_TYPE__), "sizes");
_Static_assert(IS(L'a', __WCHAR_TYPE__) && IS(u'a', __CHAR16_TYPE__) && IS(__UINT64_MAX__, __UINT64_TYPE__), "types");
_Static_assert(sizeof(long) == __SIZEOF_LONG__ && sizeof(long double) == __SIZEOF_LONG_DOUBLE__, "longs");

int main(void) {
  printf("%ld %d %d\n", __STDC_VERSION__, __STDC_HOSTED__, __SIZEOF_POINTER__);
  printf("%d %ld %lld %lu\n", __INT_MAX__, __LONG_MAX__, __LONG_LONG_MAX__, __SIZE_MAX__);
  printf("%a %a %d\n", __FLT_MAX__, __DBL_EPSILON__, __DBL_MANT_DIG__);
}
