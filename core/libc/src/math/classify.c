// provides: __poolc_classify __poolc_signbit __poolc_unordered __poolc_less_or_greater
// provides: __poolc_isnan __poolc_isinf __poolc_isfinite isnan isinf finite
#include <math.h>
#include <poolc/builtins.h>

// `least_normal` is that of the argument's own type.
int __poolc_classify(double x, double least_normal) {
  double size = __poolc_abs(x);
  if (!(size < HUGE_VAL)) return x == x ? FP_INFINITE : FP_NAN;
  return size >= least_normal ? FP_NORMAL : x == 0 ? FP_ZERO : FP_SUBNORMAL;
}

int __poolc_isnan(double x) { return x != x; }
int __poolc_isinf(double x) { return (x == HUGE_VAL) - (x == -HUGE_VAL); }
int __poolc_isfinite(double x) { return __poolc_abs(x) < HUGE_VAL; }
int __poolc_signbit(double x) { return __poolc_double_bits(x) >> 63; }
int __poolc_unordered(double x, double y) { return (x != x) | (y != y); }
int __poolc_less_or_greater(double x, double y) { return (x < y) | (x > y); }

// Old programs call these as functions.
int (isnan)(double x) { return isnan(x); }
int (isinf)(double x) { return isinf(x); }
int finite(double x) { return isfinite(x); }
