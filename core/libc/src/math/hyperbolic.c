// provides: expm1 sinh cosh tanh
#include "kernel.h"

double exp(double);

// e^x - 1, for |x| < 700.
static double growth_parts(double x) {
  double head = x, tail;
  if (magnitude(x) < 1. / 8) {
    // Taylor's series.
    double square = x * x;
    double even = 1. / 24 + square * (1. / 720 + square * (1. / 40320 + square * (1. / 3628800)));
    double odd = 1. / 6 + square * (1. / 120 + square * (1. / 5040 + square * (1. / 362880 + square * (1. / 39916800))));
    tail = square * (1. / 2 + (x * odd + square * even));
  } else {
    double power = __poolc_exp_parts(x);
    head = power - 1;
    tail = sum_error(power, -1) + __poolc_tail;
  }
  double sum = head + tail;
  __poolc_tail = (head - sum) + tail;
  return sum;
}

double expm1(double x) {
  if (magnitude(x) < 50) return x == 0 ? x : growth_parts(x);
  return x < 0 ? -1 : exp(x);
}

// (e^x + sign e^-x) / 2, for x >= 0.
static double half_sum(double x, double sign) {
  if (!(x < 22)) return x < 750 ? __poolc_exp_scaled(x, 0, -1) : exp(x);
  double large = __poolc_exp_parts(x), large_tail = __poolc_tail;
  double small = sign * __poolc_exp_parts(-x), head = large + small;
  return (head + (((large - head) + small) + (large_tail + sign * __poolc_tail))) / 2;
}

double sinh(double x) {
  double square = x * x;
  if (!(square < 1. / 16)) return with_sign(half_sum(magnitude(x), -1), x);
  // Taylor's series.
  double late = 1. / 362880 + square * (1. / 39916800 + square * (1. / 6227020800));
  return x + x * square * (1. / 6 + square * (1. / 120 + square * (1. / 5040 + square * late)));
}

double cosh(double x) { return half_sum(magnitude(x), 1); }

// With g = e^(2x) - 1, tanh x = g / (g + 2).
double tanh(double x) {
  if (magnitude(x) > 20) return with_sign(1, x);
  if (!(magnitude(x) > 0x1p-27)) return x;
  double growth = growth_parts(2 * magnitude(x)), divisor = growth + 2, quotient = growth / divisor;
  return with_sign(quotient + quotient_error(quotient, growth, __poolc_tail, divisor, sum_error(growth, 2) + __poolc_tail), x);
}
