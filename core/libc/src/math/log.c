// provides: log log2 log10 log1p logf __poolc_log_parts __poolc_log_short
// With x = 2^e m, a row of the table has a short factor that brings m to 1 + r, where r is exact and
// |r| < 0.006. Then ln x = e ln 2 - ln factor + ln(1 + r), and the last is Taylor's series.
#include "kernel.h"
#include "log_table.h"

#define is_positive_normal(bits) ((bits) - (1ULL << 52) < 0x7feULL << 52)
#define row_of(bits) ((((unsigned)((bits) >> 44) & 255) + 1) >> 1)
#define mantissa_of(bits) from_bits(((bits) & FRACTION_BITS) | 1023ULL << 52)

double __poolc_log_parts(double x) {
  int bias = 1023;
  if (x < 0x1p-1022) x *= 0x1p54, bias += 54;
  u64 bits = bits_of(x);
  unsigned row = row_of(bits);
  double e = (int)(bits >> 52) - bias, m = mantissa_of(bits), m_upper = upper(m), factor = logarithms[row][0];
  double r = (m_upper * factor - 1) + (m - m_upper) * factor, square = r * r;

  // The three largest terms are exact, and so are the errors of their sums.
  double r_upper = upper(r), half_square = r_upper * r_upper * 0.5;
  double coarse = e * LN2_HEAD + logarithms[row][1], linear = coarse + r, head = linear - half_square;
  double errors = ((coarse - linear) + r) + ((linear - head) - half_square) - (r - r_upper) * (r + r_upper) * 0.5;
  double series = (1. / 3 - r * (1. / 4)) + square * (1. / 5 - r * (1. / 6)) +
                  square * square * ((1. / 7 - r * (1. / 8)) + square * (1. / 9 - r * (1. / 10)));
  double tail = (e * LN2_TAIL + logarithms[row][2]) + errors + r * square * series, sum = head + tail;
  __poolc_tail = (head - sum) + tail;
  return sum;
}

// The logarithm in the base whose own is 1 / (scale_upper + scale_lower).
static double scaled_log(double x, double scale_upper, double scale_lower) {
  if (x == 0) return range_error(-INFINITE);
  if (!(x > 0)) return domain_error(x);
  if (x == INFINITE) return x;
  double head = __poolc_log_parts(x), head_upper = upper(head);
  return head_upper * scale_upper + (((head - head_upper) + __poolc_tail) * scale_upper + head * scale_lower);
}

double log(double x) {
  u64 bits = bits_of(x);
  if (!is_positive_normal(bits)) return scaled_log(x, 1, 0);
  unsigned row = row_of(bits);
  double e = (int)(bits >> 52) - 1023, m = mantissa_of(bits), m_upper = upper(m), factor = logarithms[row][0];
  double r = (m_upper * factor - 1) + (m - m_upper) * factor, square = r * r;
  double coarse = e * LN2_HEAD + logarithms[row][1], head = coarse + r;
  double series = (-1. / 2 + r * (1. / 3)) + square * (-1. / 4 + r * (1. / 5)) +
                  square * square * ((-1. / 6 + r * (1. / 7)) - square * (1. / 8));
  return head + ((e * LN2_TAIL + logarithms[row][2]) + ((coarse - head) + r) + square * series);
}

double log2(double x) { return scaled_log(x, LOG2E_UPPER, LOG2E_LOWER); }
double log10(double x) { return scaled_log(x, LOG10E_UPPER, LOG10E_LOWER); }

double log1p(double x) {
  if (magnitude(x) < 0x1p-20) return x - x * x * (1. / 2 - x * (1. / 3));
  double sum = 1 + x;
  if (!is_positive_normal(bits_of(sum))) return log(sum);
  double head = __poolc_log_parts(sum);
  return head + (__poolc_tail + sum_error(x, 1) / sum);
}

// ln x to about 38 bits, for a finite float x > 0.
double __poolc_log_short(double x) {
  u64 bits = bits_of(x);
  unsigned row = row_of(bits);
  double e = (int)(bits >> 52) - 1023, r = mantissa_of(bits) * logarithms[row][0] - 1, square = r * r;
  double coarse = e * (LN2_HEAD + LN2_TAIL) + (logarithms[row][1] + logarithms[row][2]);
  return (coarse + r) + square * ((-1. / 2 + r * (1. / 3)) + square * (-1. / 4 + r * (1. / 5)));
}

float logf(float x) { return __poolc_float_bits(x) - 1 < 0x7f7fffff ? __poolc_log_short(x) : log(x); }
