// provides: pow powf
// x^y = e^(y ln x). The error before the last rounding is far below half a unit, so exact results are exact.
#include "kernel.h"

double __poolc_log_short(double), __poolc_exp_short(double);

// For a finite x > 0 and a finite y.
static double positive_power(double x, double y) {
  double log = __poolc_log_parts(x), log_upper = upper(log), y_upper = upper(y), head = y_upper * log_upper;
  if (!(magnitude(head) < 750)) return range_error(head < 0 ? 0 : INFINITE);
  return __poolc_exp_scaled(head, (y - y_upper) * log_upper + y * ((log - log_upper) + __poolc_tail), 0);
}

static int is_integer(double y) { return __poolc_trunc(y) == y; }

static double special_power(double x, double y) {
  double size = magnitude(x), result;
  if (y == 0 || x == 1) return 1;
  if (x != x || y != y) return x + y;
  if (!is_finite(y)) return size == 1 ? 1 : (size > 1) == (y > 0) ? INFINITE : 0;
  if (size == 0) result = y > 0 ? 0 : range_error(INFINITE);
  else if (size == INFINITE) result = y > 0 ? INFINITE : 0;
  else if (is_integer(y)) result = positive_power(size, y);
  else return domain_error(x);
  return is_integer(y) && !is_integer(y / 2) && magnitude(y) >= 1 ? with_sign(result, x) : result;
}

double pow(double x, double y) {
  if (y == 2 && magnitude(x) < 0x1p500 && (magnitude(x) > 0x1p-500 || x == 0)) return x * x;
  return x > 0 && x < INFINITE && is_finite(y) ? positive_power(x, y) : special_power(x, y);
}

float powf(float x, float y) {
  if (__poolc_float_bits(x) - 1 < 0x7f7fffff && y != 2) {
    double exponent = y * __poolc_log_short(x);
    if (magnitude(exponent) < 87) return __poolc_exp_short(exponent);
  }
  return narrow(pow(x, y));
}
