// provides: fmod remainder remquo
// Long division of the mantissas, which is exact.
#include "kernel.h"

// The low bits of the latest quotient.
static unsigned quotient_bits;

// A finite x >= 0 is mantissa_of(x) 2^exponent_of(x).
static u64 mantissa_of(double x) { return x < 0x1p-1022 ? bits_of(x) : (bits_of(x) & FRACTION_BITS) | 1ULL << 52; }
static int exponent_of(double x) { return x < 0x1p-1022 ? -1074 : (int)(bits_of(x) >> 52) - 1075; }

// For a finite x >= 0, and y > 0.
static double divide(double x, double y) {
  quotient_bits = 0;
  if (x < y) return x;
  int gap = exponent_of(x) - exponent_of(y), zeros = __poolc_ctzll(mantissa_of(y));
  // A shorter divisor lets each step bring down more bits.
  if (zeros > gap) zeros = gap;
  u64 divisor = mantissa_of(y) >> zeros, rest = mantissa_of(x), quotient = 0;
  gap -= zeros;
  do {
    int room = __poolc_clzll(rest | divisor), step = gap < room ? gap : room;
    u64 digit = (rest << step) / divisor;
    rest = (rest << step) - digit * divisor;
    quotient = (quotient << step) + digit;
    gap -= step;
  } while (gap);
  quotient_bits = quotient;
  int exponent = exponent_of(y) + zeros;
  return (long long)rest * two_to(exponent / 2) * two_to(exponent - exponent / 2);
}

static int is_defined(double x, double y) { return is_finite(x) && magnitude(y) > 0; }

double fmod(double x, double y) {
  if (!is_defined(x, y)) return y != y ? y : domain_error(x);
  return with_sign(divide(magnitude(x), magnitude(y)), x);
}

double remainder(double x, double y) {
  if (!is_defined(x, y)) return y != y ? y : domain_error(x);
  double size = magnitude(y), rest = divide(magnitude(x), size);
  if (2 * rest > size || (2 * rest == size && quotient_bits & 1)) rest -= size, quotient_bits++;
  return is_negative(x) ? -rest : rest;
}

double remquo(double x, double y, int *quotient) {
  double rest = remainder(x, y);
  int size = quotient_bits & 0x7fffffff;
  *quotient = is_negative(x) == is_negative(y) ? size : -size;
  return rest;
}
