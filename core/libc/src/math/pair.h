// Arithmetic on sums of two doubles, good to about 100 bits, for the functions where speed matters least.
#ifndef _LIBC_PAIR_H
#define _LIBC_PAIR_H

#include "kernel.h"

typedef struct {
  double head, tail;
} pair;

static pair sum_of(double a, double b) { return (pair){a + b, sum_error(a, b)}; }
static pair single(double a) { return (pair){a, 0}; }
static pair negate(pair a) { return (pair){-a.head, -a.tail}; }
static pair add(pair a, pair b) { return sum_of(a.head + b.head, sum_error(a.head, b.head) + (a.tail + b.tail)); }

static pair multiply(pair a, pair b) {
  return sum_of(a.head * b.head, product_error(a.head, b.head) + (a.head * b.tail + a.tail * b.head));
}

static pair divide(pair a, pair b) {
  double quotient = a.head / b.head;
  return sum_of(quotient, quotient_error(quotient, a.head, a.tail, b.head, b.tail));
}

static pair logarithm(pair a) {
  double head = __poolc_log_parts(a.head);
  return sum_of(head, __poolc_tail + a.tail / a.head);
}

#endif
