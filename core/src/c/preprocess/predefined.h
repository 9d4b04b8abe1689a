// The macros that every translation unit starts with.

// The language and the compiler. The date is fixed, so that the same input gives the same bytes.
#define __STDC__ 1
#define __STDC_VERSION__ 201710L
#define __STDC_HOSTED__ 1
#define __STDC_UTF_16__ 1
#define __STDC_UTF_32__ 1
#define __STDC_NO_ATOMICS__ 1
#define __STDC_NO_COMPLEX__ 1
#define __STDC_NO_THREADS__ 1
#define __DATE__ "Jan  1 1970"
#define __TIME__ "00:00:00"
#define __TIMESTAMP__ "Thu Jan  1 00:00:00 1970"
#define __poolc__ 1
#define __VERSION__ "poolc"
#define __GNUC__ 4
#define __GNUC_MINOR__ 2
#define __GNUC_PATCHLEVEL__ 1
#define __GNUC_STDC_INLINE__ 1
#define __USER_LABEL_PREFIX__

// The target.
#define __wasi__ 1
#define __wasm 1
#define __wasm__ 1
#define __wasm32 1
#define __wasm32__ 1
#define _ILP32 1
#define __ILP32__ 1
#define __LITTLE_ENDIAN__ 1
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __ORDER_PDP_ENDIAN__ 3412
#define __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__
#define __FLOAT_WORD_ORDER__ __ORDER_LITTLE_ENDIAN__
#define __CHAR_BIT__ 8
#define __BIGGEST_ALIGNMENT__ 16

// Sizes in bytes.
#define __SIZEOF_DOUBLE__ 8
#define __SIZEOF_FLOAT__ 4
#define __SIZEOF_INT__ 4
#define __SIZEOF_LONG_DOUBLE__ 8
#define __SIZEOF_LONG_LONG__ 8
#define __SIZEOF_LONG__ 4
#define __SIZEOF_POINTER__ 4
#define __SIZEOF_PTRDIFF_T__ 4
#define __SIZEOF_SHORT__ 2
#define __SIZEOF_SIZE_T__ 4
#define __SIZEOF_WCHAR_T__ 4
#define __SIZEOF_WINT_T__ 4

// Widths in bits.
#define __BOOL_WIDTH__ 8
#define __INTMAX_WIDTH__ 64
#define __INTPTR_WIDTH__ 32
#define __INT_WIDTH__ 32
#define __LLONG_WIDTH__ 64
#define __LONG_WIDTH__ 32
#define __POINTER_WIDTH__ 32
#define __PTRDIFF_WIDTH__ 32
#define __SHRT_WIDTH__ 16
#define __SIG_ATOMIC_WIDTH__ 32
#define __SIZE_WIDTH__ 32
#define __UINTMAX_WIDTH__ 64
#define __UINTPTR_WIDTH__ 32
#define __WCHAR_WIDTH__ 32
#define __WINT_WIDTH__ 32

// The types behind the standard typedefs.
#define __CHAR16_TYPE__ unsigned short
#define __CHAR32_TYPE__ unsigned int
#define __INT8_TYPE__ signed char
#define __INT16_TYPE__ short
#define __INT32_TYPE__ int
#define __INT64_TYPE__ long long int
#define __INTMAX_TYPE__ long long int
#define __INTPTR_TYPE__ long int
#define __INT_FAST8_TYPE__ signed char
#define __INT_FAST16_TYPE__ short
#define __INT_FAST32_TYPE__ int
#define __INT_FAST64_TYPE__ long long int
#define __INT_LEAST8_TYPE__ signed char
#define __INT_LEAST16_TYPE__ short
#define __INT_LEAST32_TYPE__ int
#define __INT_LEAST64_TYPE__ long long int
#define __PTRDIFF_TYPE__ long int
#define __SIZE_TYPE__ long unsigned int
#define __UINT8_TYPE__ unsigned char
#define __UINT16_TYPE__ unsigned short
#define __UINT32_TYPE__ unsigned int
#define __UINT64_TYPE__ long long unsigned int
#define __UINTMAX_TYPE__ long long unsigned int
#define __UINTPTR_TYPE__ long unsigned int
#define __UINT_FAST8_TYPE__ unsigned char
#define __UINT_FAST16_TYPE__ unsigned short
#define __UINT_FAST32_TYPE__ unsigned int
#define __UINT_FAST64_TYPE__ long long unsigned int
#define __UINT_LEAST8_TYPE__ unsigned char
#define __UINT_LEAST16_TYPE__ unsigned short
#define __UINT_LEAST32_TYPE__ unsigned int
#define __UINT_LEAST64_TYPE__ long long unsigned int
#define __WCHAR_TYPE__ int
#define __WINT_TYPE__ int

// Their largest values.
#define __INT8_MAX__ 127
#define __INT16_MAX__ 32767
#define __INT32_MAX__ 2147483647
#define __INT64_MAX__ 9223372036854775807LL
#define __INTMAX_MAX__ 9223372036854775807LL
#define __INTPTR_MAX__ 2147483647L
#define __INT_FAST8_MAX__ 127
#define __INT_FAST16_MAX__ 32767
#define __INT_FAST32_MAX__ 2147483647
#define __INT_FAST64_MAX__ 9223372036854775807LL
#define __INT_LEAST8_MAX__ 127
#define __INT_LEAST16_MAX__ 32767
#define __INT_LEAST32_MAX__ 2147483647
#define __INT_LEAST64_MAX__ 9223372036854775807LL
#define __INT_MAX__ 2147483647
#define __LONG_LONG_MAX__ 9223372036854775807LL
#define __LONG_MAX__ 2147483647L
#define __PTRDIFF_MAX__ 2147483647L
#define __SCHAR_MAX__ 127
#define __SHRT_MAX__ 32767
#define __SIG_ATOMIC_MAX__ 2147483647L
#define __SIZE_MAX__ 4294967295UL
#define __UINT8_MAX__ 255
#define __UINT16_MAX__ 65535
#define __UINT32_MAX__ 4294967295U
#define __UINT64_MAX__ 18446744073709551615ULL
#define __UINTMAX_MAX__ 18446744073709551615ULL
#define __UINTPTR_MAX__ 4294967295UL
#define __UINT_FAST8_MAX__ 255
#define __UINT_FAST16_MAX__ 65535
#define __UINT_FAST32_MAX__ 4294967295U
#define __UINT_FAST64_MAX__ 18446744073709551615ULL
#define __UINT_LEAST8_MAX__ 255
#define __UINT_LEAST16_MAX__ 65535
#define __UINT_LEAST32_MAX__ 4294967295U
#define __UINT_LEAST64_MAX__ 18446744073709551615ULL
#define __WCHAR_MAX__ 2147483647
#define __WINT_MAX__ 2147483647

// The suffixes of their constants.
#define __INT8_C_SUFFIX__
#define __INT16_C_SUFFIX__
#define __INT32_C_SUFFIX__
#define __INT64_C_SUFFIX__ LL
#define __INTMAX_C_SUFFIX__ LL
#define __UINT8_C_SUFFIX__
#define __UINT16_C_SUFFIX__
#define __UINT32_C_SUFFIX__ U
#define __UINT64_C_SUFFIX__ ULL
#define __UINTMAX_C_SUFFIX__ ULL

// Floating types. `long double` has the format of `double`.
#define __FLT_EVAL_METHOD__ 0
#define __FINITE_MATH_ONLY__ 0
#define __DECIMAL_DIG__ 17
#define __FLT_DECIMAL_DIG__ 9
#define __FLT_DENORM_MIN__ 1.40129846e-45F
#define __FLT_DIG__ 6
#define __FLT_EPSILON__ 1.19209290e-7F
#define __FLT_HAS_DENORM__ 1
#define __FLT_HAS_INFINITY__ 1
#define __FLT_HAS_QUIET_NAN__ 1
#define __FLT_MANT_DIG__ 24
#define __FLT_MAX_10_EXP__ 38
#define __FLT_MAX_EXP__ 128
#define __FLT_MAX__ 3.40282347e+38F
#define __FLT_MIN_10_EXP__ (-37)
#define __FLT_MIN_EXP__ (-125)
#define __FLT_MIN__ 1.17549435e-38F
#define __FLT_NORM_MAX__ 3.40282347e+38F
#define __FLT_RADIX__ 2
#define __DBL_DECIMAL_DIG__ 17
#define __DBL_DENORM_MIN__ 4.9406564584124654e-324
#define __DBL_DIG__ 15
#define __DBL_EPSILON__ 2.2204460492503131e-16
#define __DBL_HAS_DENORM__ 1
#define __DBL_HAS_INFINITY__ 1
#define __DBL_HAS_QUIET_NAN__ 1
#define __DBL_MANT_DIG__ 53
#define __DBL_MAX_10_EXP__ 308
#define __DBL_MAX_EXP__ 1024
#define __DBL_MAX__ 1.7976931348623157e+308
#define __DBL_MIN_10_EXP__ (-307)
#define __DBL_MIN_EXP__ (-1021)
#define __DBL_MIN__ 2.2250738585072014e-308
#define __DBL_NORM_MAX__ 1.7976931348623157e+308
#define __LDBL_DECIMAL_DIG__ 17
#define __LDBL_DENORM_MIN__ 4.9406564584124654e-324L
#define __LDBL_DIG__ 15
#define __LDBL_EPSILON__ 2.2204460492503131e-16L
#define __LDBL_HAS_DENORM__ 1
#define __LDBL_HAS_INFINITY__ 1
#define __LDBL_HAS_QUIET_NAN__ 1
#define __LDBL_MANT_DIG__ 53
#define __LDBL_MAX_10_EXP__ 308
#define __LDBL_MAX_EXP__ 1024
#define __LDBL_MAX__ 1.7976931348623157e+308L
#define __LDBL_MIN_10_EXP__ (-307)
#define __LDBL_MIN_EXP__ (-1021)
#define __LDBL_MIN__ 2.2250738585072014e-308L
#define __LDBL_NORM_MAX__ 1.7976931348623157e+308L

// clang's advice on pointers.
#define _Nonnull
#define _Nullable
#define _Null_unspecified

// GNU's atomics, for one thread.
#define __ATOMIC_RELAXED 0
#define __ATOMIC_CONSUME 1
#define __ATOMIC_ACQUIRE 2
#define __ATOMIC_RELEASE 3
#define __ATOMIC_ACQ_REL 4
#define __ATOMIC_SEQ_CST 5
#define __poolc_atomic(p, v, order, code) \
  ({ __auto_type __p = (p); __auto_type __v = (0, (v)); (void)(order); __auto_type __old = (0, *__p); code; })
// A pointer moves by bytes.
#define __poolc_update(p, v, order, sign, op, result) __poolc_atomic(p, v, order, \
  *__p = (__typeof__(__old))sign((__typeof__(_Generic(1 ? __old : 0ULL, \
    unsigned long long: __old, float: __old, double: __old, default: (char *)0)))__old op __v); result)
#define __atomic_fetch_add(p, v, order) __poolc_update(p, v, order, , +, __old)
#define __atomic_fetch_sub(p, v, order) __poolc_update(p, v, order, , -, __old)
#define __atomic_fetch_and(p, v, order) __poolc_update(p, v, order, , &, __old)
#define __atomic_fetch_or(p, v, order) __poolc_update(p, v, order, , |, __old)
#define __atomic_fetch_xor(p, v, order) __poolc_update(p, v, order, , ^, __old)
#define __atomic_fetch_nand(p, v, order) __poolc_update(p, v, order, ~, &, __old)
#define __atomic_add_fetch(p, v, order) __poolc_update(p, v, order, , +, *__p)
#define __atomic_sub_fetch(p, v, order) __poolc_update(p, v, order, , -, *__p)
#define __atomic_and_fetch(p, v, order) __poolc_update(p, v, order, , &, *__p)
#define __atomic_or_fetch(p, v, order) __poolc_update(p, v, order, , |, *__p)
#define __atomic_xor_fetch(p, v, order) __poolc_update(p, v, order, , ^, *__p)
#define __atomic_nand_fetch(p, v, order) __poolc_update(p, v, order, ~, &, *__p)
#define __sync_fetch_and_add(p, v, ...) __poolc_update(p, v, 0, , +, __old)
#define __sync_fetch_and_sub(p, v, ...) __poolc_update(p, v, 0, , -, __old)
#define __sync_fetch_and_and(p, v, ...) __poolc_update(p, v, 0, , &, __old)
#define __sync_fetch_and_or(p, v, ...) __poolc_update(p, v, 0, , |, __old)
#define __sync_fetch_and_xor(p, v, ...) __poolc_update(p, v, 0, , ^, __old)
#define __sync_fetch_and_nand(p, v, ...) __poolc_update(p, v, 0, ~, &, __old)
#define __sync_add_and_fetch(p, v, ...) __poolc_update(p, v, 0, , +, *__p)
#define __sync_sub_and_fetch(p, v, ...) __poolc_update(p, v, 0, , -, *__p)
#define __sync_and_and_fetch(p, v, ...) __poolc_update(p, v, 0, , &, *__p)
#define __sync_or_and_fetch(p, v, ...) __poolc_update(p, v, 0, , |, *__p)
#define __sync_xor_and_fetch(p, v, ...) __poolc_update(p, v, 0, , ^, *__p)
#define __sync_nand_and_fetch(p, v, ...) __poolc_update(p, v, 0, ~, &, *__p)
#define __atomic_load_n(p, order) __poolc_atomic(p, 0, order, __old)
#define __atomic_exchange_n(p, v, order) __poolc_atomic(p, (__typeof__(*(p)))(v), order, *__p = __v; __old)
#define __atomic_store_n(p, v, order) ((void)__atomic_exchange_n(p, v, order))
#define __atomic_load(p, v, order) __poolc_atomic(p, v, order, (void)(*__v = __old))
#define __atomic_store(p, v, order) __poolc_atomic(p, v, order, (void)(*__p = *__v))
#define __atomic_exchange(p, v, old, order) \
  ({ __auto_type __r = (old); __poolc_atomic(p, v, order, *__p = *__v; (void)(*__r = __old)); })
#define __poolc_swap_if(p, old, v, order, is_same, new) ({ __auto_type __r = (old); __poolc_atomic(p, v, order, \
  _Bool __is_same = is_same; if (__is_same) *__p = new; else *__r = __old; __is_same); })
#define __atomic_compare_exchange_n(p, old, v, weak, order, failure) \
  __poolc_swap_if(p, old, (__typeof__(*(p)))(v), (weak, order, failure), __old == *__r, __v)
#define __atomic_compare_exchange(p, old, v, weak, order, failure) \
  __poolc_swap_if(p, old, v, (weak, order, failure), !__builtin_memcmp(&__old, __r, sizeof __old), *__v)
#define __atomic_test_and_set(p, order) ((_Bool)__atomic_exchange_n((char *)(p), 1, order))
#define __atomic_clear(p, order) __atomic_store_n((char *)(p), 0, order)
#define __atomic_thread_fence(order) ((void)(order))
#define __atomic_signal_fence(order) ((void)(order))
#define __atomic_always_lock_free(size, p) ((size) <= 8)
#define __atomic_is_lock_free(size, p) ((void)(p), (size) <= 8)
#define __poolc_sync_swap(p, old, v, result) ({ __auto_type __r = (__typeof__(*(p)))(old); \
  __poolc_atomic(p, (__typeof__(*(p)))(v), 0, _Bool __is_same = __old == __r; if (__is_same) *__p = __v; result); })
#define __sync_bool_compare_and_swap(p, old, v, ...) __poolc_sync_swap(p, old, v, __is_same)
#define __sync_val_compare_and_swap(p, old, v, ...) __poolc_sync_swap(p, old, v, __old)
#define __sync_lock_test_and_set(p, v, ...) __atomic_exchange_n(p, v, 0)
#define __sync_lock_release(p, ...) __atomic_store_n(p, 0, 0)
#define __sync_synchronize(...) ((void)0)
