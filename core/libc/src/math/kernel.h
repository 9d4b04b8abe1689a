// What the mathematical functions share. Most of them work out a result as a head and a much smaller
// tail, and round only once, when they add the two.
#ifndef _LIBC_KERNEL_H
#define _LIBC_KERNEL_H

#include <errno.h>
#include <poolc/builtins.h>

#include "constants.h"

typedef unsigned long long u64;

#define bits_of __poolc_double_bits
#define from_bits __poolc_bits_double
#define magnitude __poolc_abs
#define with_sign __poolc_copysign

#define INFINITE from_bits(0x7ff0000000000000)
#define FRACTION_BITS 0xfffffffffffff
#define is_finite(x) (magnitude(x) < INFINITE)
#define is_negative(x) ((long long)bits_of(x) < 0)
#define two_to(n) from_bits((u64)(1023 + (n)) << 52)
// The first 26 bits. The product of two such numbers is exact.
#define upper(x) from_bits(bits_of(x) & -(1ULL << 27))
// Adding this rounds a number below 2^51 to an integer, and leaves that in the low bits.
#define ROUNDER 0x1.8p52

// A function whose name ends in `_parts` returns a head, and leaves the tail here.
extern double __poolc_tail;

// e^x to about 60 bits, for |x| < 700.
double __poolc_exp_parts(double x);
// e^(x + extra) 2^shift, for |x| < 800 and |extra| < 2^-13.
double __poolc_exp_scaled(double x, double extra, int shift);
// ln x to about 67 bits, for a finite x > 0.
double __poolc_log_parts(double x);

double ldexp(double, int);

// What rounding took from the sum of a and b.
static double sum_error(double a, double b) {
  double sum = a + b, b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

// What rounding took from their product, if that is far from overflow and underflow.
static double product_error(double a, double b) {
  double a_upper = upper(a), a_lower = a - a_upper, b_upper = upper(b), b_lower = b - b_upper;
  return (a_upper * b_upper - a * b) + a_upper * b_lower + a_lower * b_upper + a_lower * b_lower;
}

// What `quotient`, the rounded a / b, lacks of (a + a_tail) / (b + b_tail).
static double quotient_error(double quotient, double a, double a_tail, double b, double b_tail) {
  return ((a - quotient * b) - product_error(quotient, b) + (a_tail - quotient * b_tail)) / b;
}

// What `root`, the rounded square root of x > 0, lacks of the root of x + tail.
static double root_error(double root, double x, double tail) {
  double head = upper(root);
  return ((x - head * head) - (root - head) * (root + head) + tail) / (2 * root);
}

// The result for an argument outside the domain. A NaN argument is no error.
static double domain_error(double x) {
  if (x == x) errno = EDOM;
  return (x - x) / (x - x);
}

static double range_error(double result) { return errno = ERANGE, result; }

// For a result whose true value is finite and not zero.
static double range_checked(double result) { return result == 0 || magnitude(result) == INFINITE ? range_error(result) : result; }

// A float function's result, from the double one's.
static float narrow(double result) {
  float narrowed = result;
  if (narrowed != result) range_checked(narrowed);
  return narrowed;
}

#endif
