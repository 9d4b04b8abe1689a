// A program has one thread, and signals come only from `raise`, so every plain operation is atomic.
#ifndef _STDATOMIC_H
#define _STDATOMIC_H

#include <stddef.h>
#include <stdint.h>

#define ATOMIC_VAR_INIT(value) (value)
#define ATOMIC_FLAG_INIT {0}

typedef enum {
  memory_order_relaxed, memory_order_consume, memory_order_acquire,
  memory_order_release, memory_order_acq_rel, memory_order_seq_cst
} memory_order;

typedef struct { _Bool __is_set; } atomic_flag;
typedef _Bool atomic_bool;
typedef char atomic_char;
typedef signed char atomic_schar;
typedef unsigned char atomic_uchar;
typedef short atomic_short;
typedef unsigned short atomic_ushort;
typedef int atomic_int;
typedef unsigned atomic_uint;
typedef long atomic_long, atomic_intptr_t, atomic_ptrdiff_t;
typedef unsigned long atomic_ulong, atomic_uintptr_t, atomic_size_t;
typedef long long atomic_llong, atomic_intmax_t;
typedef unsigned long long atomic_ullong, atomic_uintmax_t;

#define kill_dependency(value) (value)
#define atomic_thread_fence(order) ((void)(order))
#define atomic_signal_fence(order) ((void)(order))
#define atomic_is_lock_free(object) ((void)(object), 1)
#define atomic_init(object, value) ((void)(*(object) = (value)))
#define atomic_store(object, value) ((void)(*(object) = (value)))
#define atomic_load(object) ((void)0, *(object))

#define __atomic_update(object, op, value) ({ \
  __typeof__(&*(object)) __place = (object); \
  __typeof__(((void)0, (value))) __operand = (value); \
  __typeof__(*__place) __old = *__place; \
  *__place op __operand; \
  __old; })
#define atomic_exchange(object, value) __atomic_update(object, =, value)
#define atomic_fetch_add(object, value) __atomic_update(object, +=, value)
#define atomic_fetch_sub(object, value) __atomic_update(object, -=, value)
#define atomic_fetch_or(object, value) __atomic_update(object, |=, value)
#define atomic_fetch_xor(object, value) __atomic_update(object, ^=, value)
#define atomic_fetch_and(object, value) __atomic_update(object, &=, value)
#define atomic_flag_test_and_set(flag) atomic_exchange(&(flag)->__is_set, 1)
#define atomic_flag_clear(flag) atomic_store(&(flag)->__is_set, 0)

#define atomic_compare_exchange_strong(object, expected, desired) ({ \
  __typeof__(&*(object)) __place = (object); \
  __typeof__(&*(expected)) __expected = (expected); \
  __typeof__(*__place) __desired = (desired); \
  _Bool __is_same = *__place == *__expected; \
  if (__is_same) *__place = __desired; else *__expected = *__place; \
  __is_same; })
#define atomic_compare_exchange_weak atomic_compare_exchange_strong

#define atomic_store_explicit(object, value, order) atomic_store(object, value)
#define atomic_load_explicit(object, order) atomic_load(object)
#define atomic_exchange_explicit(object, value, order) atomic_exchange(object, value)
#define atomic_fetch_add_explicit(object, value, order) atomic_fetch_add(object, value)
#define atomic_fetch_sub_explicit(object, value, order) atomic_fetch_sub(object, value)
#define atomic_fetch_or_explicit(object, value, order) atomic_fetch_or(object, value)
#define atomic_fetch_xor_explicit(object, value, order) atomic_fetch_xor(object, value)
#define atomic_fetch_and_explicit(object, value, order) atomic_fetch_and(object, value)
#define atomic_flag_test_and_set_explicit(flag, order) atomic_flag_test_and_set(flag)
#define atomic_flag_clear_explicit(flag, order) atomic_flag_clear(flag)
#define atomic_compare_exchange_strong_explicit(object, expected, desired, success, failure) \
  atomic_compare_exchange_strong(object, expected, desired)
#define atomic_compare_exchange_weak_explicit atomic_compare_exchange_strong_explicit

#endif
