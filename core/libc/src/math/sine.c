// provides: sin cos tan sincos sinf cosf
// With x = k pi/32 + r, sin x = S cos r + C sin r, where S and C come from row k of the table.
// The cosine is the sine 16 rows on.
#include "kernel.h"
#include "sine_table.h"

#define STEPS_PER_UNIT (32 / PI)
// Below this, k times STEP_1 or STEP_2 is exact.
#define MODERATE 0x1p18
#define QUARTER_TURN 16

// The r of the latest reduction: 26 bits, and the rest.
static double r_upper, r_lower;

static u64 high_product(u64 a, u64 b) {
  u64 a_low = (unsigned)a, a_high = a >> 32, b_low = (unsigned)b, b_high = b >> 32;
  u64 first = a_high * b_low + (a_low * b_low >> 32), second = a_low * b_high + (unsigned)first;
  return a_high * b_high + (first >> 32) + (second >> 32);
}

static u64 turn_word(unsigned place) {
  return turn_bits[place / 64] << place % 64 | turn_bits[place / 64 + 1] >> 1 >> (63 - place % 64);
}

// Payne and Hanek's reduction, for |x| > 0.04. Of the bits of 1/(2 pi), the early ones add only whole
// turns and the late ones too little, so 192 of them give the fraction of a turn to 128 bits.
static unsigned reduce_exactly(double x) {
  u64 mantissa = (bits_of(x) & FRACTION_BITS) | 1ULL << 52;
  unsigned place = (bits_of(x) >> 52 & 2047) - 1075 + 64;
  u64 middle = turn_word(place + 64), carried = high_product(mantissa, turn_word(place + 128));
  u64 low = mantissa * middle + carried;
  u64 high = mantissa * turn_word(place) + high_product(mantissa, middle) + (low < carried);

  unsigned k = (high + (1ULL << 57)) >> 58;
  double sign = 1;
  high = high << 6 | low >> 58;
  low <<= 6;
  if (high >> 63) high = ~high, low = ~low, sign = -sign;
  if (x < 0) k = -k, sign = -sign;

  // No double is within 2^-62 of a step, so `high` is not 0.
  int spare = __poolc_clzll(high);
  high = high << spare | low >> (64 - spare);
  double unit = sign * two_to(-26 - spare);
  double first = (int)(high >> 38) * unit, rest = (long long)(high << 26 >> 1) * 0x1p-63 * unit;
  double head = first * STEP_UPPER;
  r_upper = upper(head);
  r_lower = (head - r_upper) + (first * STEP_LOWER + rest * (PI / 32));
  return k;
}

// Yields k, for a finite x.
static unsigned reduce(double x) {
  double rounded = x * STEPS_PER_UNIT + ROUNDER, steps = rounded - ROUNDER;
  double first = x - steps * STEP_1, second = steps * STEP_2, head = upper(first - second);
  // The three parts are good to 2^-115 of x, which is too little if nearly all of x cancels.
  if (magnitude(x) >= MODERATE || magnitude(head) < magnitude(x) * 0x1p-52) return reduce_exactly(x);
  r_upper = head;
  r_lower = ((first - head) - second) - steps * STEP_3;
  return bits_of(rounded);
}

static double sine_parts(unsigned k) {
  double r = r_upper + r_lower, square = r * r, fourth = square * square;
  // Taylor's series of sin r - r and of cos r - 1, for |r| < 0.05.
  double sine_rest = r * square * ((-1. / 6 + square * (1. / 120)) + fourth * (-1. / 5040 + square * (1. / 362880)));
  double cosine_rest = square * ((-1. / 2 + square * (1. / 24)) + fourth * (-1. / 720 + square * (1. / 40320)));

  double s_upper = sines[k & 63][0], s_lower = sines[k & 63][1], c_upper = sines[k & 63][2], c_lower = sines[k & 63][3];
  double slope = c_upper * r_upper, head = s_upper + slope;
  __poolc_tail = (((s_upper - head) + slope) + (s_lower + c_lower * r + c_upper * r_lower)) +
                 ((s_upper + s_lower) * cosine_rest + (c_upper + c_lower) * sine_rest);
  return head;
}

// For small arguments, Taylor's series alone are quicker than the table.
static double small_sine(double x) {
  double square = x * x, fourth = square * square;
  double late = (1. / 362880 - square * (1. / 39916800)) + fourth * (1. / 6227020800 - square * (1. / 1307674368000));
  return with_sign(x + x * square * (-1. / 6 + square * ((1. / 120 - square * (1. / 5040)) + fourth * late)), x);
}

static double small_cosine(double x) {
  double square = x * x, fourth = square * square, x_upper = upper(x), half = x_upper * x_upper * 0.5, head = 1 - half;
  double late = (1. / 40320 - square * (1. / 3628800)) + fourth * (1. / 479001600 - square * (1. / 87178291200));
  double errors = ((1 - head) - half) - (x - x_upper) * (x + x_upper) * 0.5;
  return head + (errors + fourth * ((1. / 24 - square * (1. / 720)) + fourth * late));
}

double sin(double x) {
  if (magnitude(x) < 0.4) return small_sine(x);
  if (!is_finite(x)) return domain_error(x);
  double head = sine_parts(reduce(x));
  return head + __poolc_tail;
}

double cos(double x) {
  if (magnitude(x) < 0.5) return small_cosine(x);
  if (!is_finite(x)) return domain_error(x);
  double head = sine_parts(reduce(x) + QUARTER_TURN);
  return head + __poolc_tail;
}

double tan(double x) {
  if (magnitude(x) < 0x1p-27) return x;
  if (!is_finite(x)) return domain_error(x);
  unsigned k = reduce(x);
  double sine = sine_parts(k), sine_tail = __poolc_tail;
  double cosine = sine_parts(k + QUARTER_TURN), cosine_tail = __poolc_tail;
  // A short quotient times a short divisor is exact, which gives the remainder to correct it with.
  double inverse = 1 / (cosine + cosine_tail), quotient = upper((sine + sine_tail) * inverse), divisor = upper(cosine);
  double remainder = (sine - quotient * divisor) + (sine_tail - quotient * ((cosine - divisor) + cosine_tail));
  return quotient + remainder * inverse;
}

void sincos(double x, double *sine, double *cosine) {
  *sine = sin(x);
  *cosine = cos(x);
}

// sin(x + offset pi/32) to about 33 bits, for a moderate float x.
static double short_sine(double x, unsigned offset) {
  double rounded = x * STEPS_PER_UNIT + ROUNDER, steps = rounded - ROUNDER;
  double r = (x - steps * STEP_1) - steps * (STEP_2 + STEP_3), square = r * r;
  unsigned k = ((unsigned)bits_of(rounded) + offset) & 63;
  return (sines[k][0] + sines[k][1]) * (1 + square * (-1. / 2 + square * (1. / 24))) +
         (sines[k][2] + sines[k][3]) * r * (1 + square * (-1. / 6 + square * (1. / 120)));
}

float sinf(float x) { return __poolc_absf(x) < (float)MODERATE && x != 0 ? short_sine(x, 0) : sin(x); }
float cosf(float x) { return __poolc_absf(x) < (float)MODERATE ? short_sine(x, QUARTER_TURN) : cos(x); }
