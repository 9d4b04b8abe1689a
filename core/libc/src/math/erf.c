// provides: erf erfc
#include "erf_table.h"
#include "pair.h"

// The helpers scale their results by 2^-SHIFT, which keeps them clear of underflow.
enum { SHIFT = -200, LAST_COEFFICIENT = 16 };

// For |x| < 1/4.
static pair scaled_erf(double x) {
  pair slope = add((pair){SLOPE, SLOPE_TAIL}, single(x * x * erf_series(x * x)));
  return multiply(single(x * two_to(-SHIFT)), slope);
}

// For 1/4 <= x < 28.
static pair scaled_erfc(double x) {
  u64 first_bits = bits_of(x) >> 50;
  const double *piece = erfc_pieces[first_bits - ((1023 - 2) << 2)];
  double distance = x - from_bits(first_bits << 50 | 1ULL << 49), late = 0;
  for (int i = LAST_COEFFICIENT; i >= 4; i--) late = (late + piece[i]) * distance;
  pair slope = add((pair){piece[2], piece[3]}, single(late));
  pair factor = add((pair){piece[0], piece[1]}, multiply(slope, single(distance)));

  // e^(-x^2) may underflow, but its square root does not.
  double head = __poolc_exp_parts(-x * x / 2), scale = two_to(-SHIFT / 2);
  pair root = sum_of(head * scale, __poolc_tail * scale);
  return multiply(multiply(multiply(root, root), (pair){1, -product_error(x, x)}), factor);
}

static double unscale(pair value) { return ldexp(value.head, SHIFT); }
static double subtract_from(double whole, pair value) { return unscale(add(single(whole * two_to(-SHIFT)), negate(value))); }

double erf(double x) {
  if (x == 0 || x != x) return x;
  if (magnitude(x) < 0.25) return unscale(scaled_erf(x));
  return with_sign(magnitude(x) < 6 ? subtract_from(1, scaled_erfc(magnitude(x))) : 1, x);
}

double erfc(double x) {
  if (magnitude(x) < 0.25) return subtract_from(1, scaled_erf(x));
  if (x < 0) return x > -6 ? subtract_from(2, scaled_erfc(-x)) : 2;
  if (x < 28) return range_checked(unscale(scaled_erfc(x)));
  return x != x ? x : x == INFINITE ? 0 : range_error(0);
}
