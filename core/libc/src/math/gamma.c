// provides: tgamma lgamma lgamma_r signgam
// Both come from ln |gamma|, worked out to about 2^-68. Stirling's series gives it for large arguments,
// and the recurrence or the reflection formula leads there from the others.
#include "gamma_table.h"
#include "pair.h"

double log(double);

int signgam;

static pair absolute(pair a) { return a.head < 0 ? negate(a) : a; }

// For z >= 12.
static pair stirling(pair z) {
  double inverse = 1 / z.head, square = inverse * inverse;
  pair series = add(divide(single(1), multiply(z, single(12))), single(inverse * square * stirling_series(square)));
  pair leading = add(multiply(add(z, single(-0.5)), logarithm(z)), negate(z));
  return add(leading, add((pair){HALF_LN_TAU, HALF_LN_TAU_TAIL}, series));
}

// |sin(pi x)| / pi, by Taylor's series.
static pair sine_over_pi(double x) {
  pair term = single(magnitude(x - __poolc_nearest(x))), sum = term;
  pair angle = multiply(term, (pair){PI, PI_TAIL}), square = multiply(angle, angle);
  for (int n = 2; n < 28; n += 2) {
    term = divide(multiply(term, square), single(-n * (n + 1)));
    sum = add(sum, term);
  }
  return sum;
}

// For 2^-70 <= |x| <= 2^70, but no pole.
static pair log_gamma(double x) {
  if (x < -20) return negate(add(stirling(single(-x)), logarithm(multiply(single(-x), sine_over_pi(x)))));
  pair product = single(1);
  int steps = 0;
  for (; x + steps < 12; steps++) product = multiply(product, sum_of(x, steps));
  return add(stirling(sum_of(x, steps)), negate(logarithm(absolute(product))));
}

// Close to a zero, an absolute error of 2^-68 is too much, so this expands around the zero itself.
static double near_zero(double x) {
  const double *zero = gamma_zeros[0];
  for (unsigned i = 1; i < sizeof gamma_zeros / sizeof *gamma_zeros; i++) {
    if (magnitude(x - gamma_zeros[i][0]) < magnitude(x - zero[0])) zero = gamma_zeros[i];
  }
  pair distance = add(sum_of(x - zero[0], -zero[1]), single(-zero[2]));
  double late = 0;
  for (int i = 10; i >= 5; i--) late = (late + zero[i]) * distance.head;
  return distance.head == 0 ? 0 : multiply(distance, add((pair){zero[3], zero[4]}, single(late))).head;
}

static int is_pole(double x) { return x <= 0 && __poolc_floor(x) == x; }

static int sign_of_gamma(double x) {
  double half = __poolc_floor(x) / 2;
  if (x == 0) return is_negative(x) ? -1 : 1;
  return x < 0 && !is_pole(x) && __poolc_floor(half) != half ? -1 : 1;
}

static double rounded_log_gamma(double x) {
  if (!is_finite(x)) return x * x;
  if (is_pole(x)) return range_error(INFINITE);
  if (magnitude(x) < 0x1p-70) return -log(magnitude(x));
  if (x > 0x1p70) return range_checked(multiply(single(x * 0x1p-70), add(logarithm(single(x)), single(-1))).head * 0x1p70);
  double result = log_gamma(x).head;
  return magnitude(result) < 0x1p-10 ? near_zero(x) : result;
}

double lgamma_r(double x, int *sign) {
  *sign = sign_of_gamma(x);
  return rounded_log_gamma(x);
}

double lgamma(double x) {
  signgam = sign_of_gamma(x);
  return rounded_log_gamma(x);
}

double tgamma(double x) {
  if (magnitude(x) < 0x1p-70) return range_checked(1 / x);
  if (x != x || is_pole(x)) return domain_error(x);
  if (x > 172) return x == INFINITE ? x : range_error(INFINITE);
  pair exponent = log_gamma(x);
  return sign_of_gamma(x) * (exponent.head < -750 ? range_error(0) : __poolc_exp_scaled(exponent.head, exponent.tail, 0));
}
