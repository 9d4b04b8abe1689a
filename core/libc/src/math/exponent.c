// provides: ldexp scalbn scalbln frexp ilogb logb nextafter nextafterf nexttoward nexttowardf
#include <limits.h>

#include "kernel.h"

// For a finite x other than 0.
static int exponent_of(double x) {
  u64 bits = bits_of(magnitude(x));
  return bits >> 52 ? (int)(bits >> 52) - 1023 : 63 - (int)__poolc_clzll(bits) - 1074;
}

// The same x, scaled to lie between 1 and 2.
static double mantissa_of(double x) {
  if (magnitude(x) < 0x1p-1022) x *= 0x1p54;
  return from_bits((bits_of(x) & ~(2047ULL << 52)) | 1023ULL << 52);
}

double ldexp(double x, int n) {
  if (x == 0 || !is_finite(x)) return x;
  if (n >= -1022 && n <= 1023) return range_checked(x * two_to(n));
  long long exponent = (long long)exponent_of(x) + n;
  if (exponent > 1023 || exponent < -1100) return range_error(with_sign(n > 0 ? INFINITE : 0, x));
  // Only the second product can round.
  return range_checked(mantissa_of(x) * two_to(exponent / 2) * two_to(exponent - exponent / 2));
}

double scalbn(double x, int n) { return ldexp(x, n); }
double scalbln(double x, long n) { return ldexp(x, n); }

double frexp(double x, int *exponent) {
  if (x == 0 || !is_finite(x)) return *exponent = 0, x;
  *exponent = exponent_of(x) + 1;
  return mantissa_of(x) / 2;
}

int ilogb(double x) {
  if (x != 0 && is_finite(x)) return exponent_of(x);
  errno = EDOM;
  return magnitude(x) == INFINITE ? INT_MAX : INT_MIN;
}

double logb(double x) { return x == 0 ? range_error(-INFINITE) : is_finite(x) ? exponent_of(x) : x * x; }

// The bits of numbers of one sign are in the order of their sizes.
double nextafter(double x, double target) {
  if (x == target || x != x || target != target) return x == target ? target : x + target;
  if (x == 0) return with_sign(0x1p-1074, target);
  return range_checked(from_bits(bits_of(x) + ((x < target) == (x > 0) ? 1 : -1)));
}

float nexttowardf(float x, long double target) {
  if (x == target || x != x || target != target) return x == target ? target : x + target;
  if (x == 0) return with_sign(0x1p-149, target);
  return range_checked(__poolc_bits_float(__poolc_float_bits(x) + ((x < target) == (x > 0) ? 1 : -1)));
}

double nexttoward(double x, long double target) { return nextafter(x, target); }
float nextafterf(float x, float target) { return nexttowardf(x, target); }
