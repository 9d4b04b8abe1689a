// provides: exp exp2 exp10 expf __poolc_exp_parts __poolc_exp_scaled __poolc_exp_short
// With x = k ln2/128 + r, e^x is a power of two, times a row of the table, times e^r.
#include "exp_table.h"
#include "kernel.h"

#define STEPS_PER_UNIT (1 / (STEP_HEAD + STEP_TAIL))

// e^r - 1 by Taylor's series, for |r| < 0.003.
#define GROWTH(r, square) (r + square * (1. / 2 + r * (1. / 6)) + square * square * (1. / 24 + r * (1. / 120)))

double __poolc_exp_parts(double x) {
  double rounded = x * STEPS_PER_UNIT + ROUNDER, steps = rounded - ROUNDER;
  int k = bits_of(rounded);
  double r = (x - steps * STEP_HEAD) - steps * STEP_TAIL, square = r * r;
  double head = powers[k & 127][0], scale = two_to(k >> 7);
  __poolc_tail = (powers[k & 127][1] + head * GROWTH(r, square)) * scale;
  return head * scale;
}

double __poolc_exp_scaled(double x, double extra, int shift) {
  double rounded = x * STEPS_PER_UNIT + ROUNDER, steps = rounded - ROUNDER;
  int k = bits_of(rounded), exponent = (k >> 7) + shift;
  double r = (x - steps * STEP_HEAD) + (extra - steps * STEP_TAIL), square = r * r;
  double head = powers[k & 127][0], tail = powers[k & 127][1] + head * GROWTH(r, square);
  if ((unsigned)(exponent + 1021) <= 2 * 1021) return (head + tail) * two_to(exponent);
  if (exponent < 0 && exponent > -1080) {
    // Adding the least normal number rounds at the place where a subnormal result ends.
    double least = two_to(-1022 - exponent), sum = least + head;
    if (head + tail < least) return range_checked(ldexp((sum + (sum_error(least, head) + tail)) - least, exponent));
  }
  return range_checked(ldexp(head + tail, exponent));
}

// For an argument that is a NaN or far too large.
static double extreme(double x) {
  double result = x < 0 ? 0 : x * INFINITE;
  return is_finite(x) ? range_error(result) : result;
}

double exp(double x) { return magnitude(x) < 750 ? __poolc_exp_scaled(x, 0, 0) : extreme(x); }

double exp2(double x) {
  if (!(magnitude(x) < 1100)) return extreme(x);
  double head = upper(x);
  return __poolc_exp_scaled(head * LN2_UPPER, (x - head) * LN2_UPPER + x * LN2_LOWER, 0);
}

double exp10(double x) {
  if (!(magnitude(x) < 330)) return extreme(x);
  double head = upper(x);
  return __poolc_exp_scaled(head * LN10_UPPER, (x - head) * LN10_UPPER + x * LN10_LOWER, 0);
}

// e^x to about 38 bits, for |x| < 700.
double __poolc_exp_short(double x) {
  double rounded = x * STEPS_PER_UNIT + ROUNDER, r = x - (rounded - ROUNDER) * (STEP_HEAD + STEP_TAIL);
  int k = bits_of(rounded);
  return powers[k & 127][0] * two_to(k >> 7) * ((1 + r) + r * r * (1. / 2 + r * (1. / 6)));
}

float expf(float x) { return __poolc_absf(x) < 87 ? (float)__poolc_exp_short(x) : narrow(exp(x)); }
