// provides: fma fmaf
// Wasm has no fused instruction, so the sum is formed in 128-bit integers and rounded once.
#include "kernel.h"

double frexp(double, int *);

// (high 2^64 + low) 2^exponent.
typedef struct {
  u64 high, low;
  int exponent;
} wide;

// A finite x other than 0, with its leading bit in place 61 of `high`.
static wide widen(double x) {
  int exponent;
  u64 mantissa = (bits_of(frexp(x, &exponent)) & FRACTION_BITS) | 1ULL << 52;
  return (wide){mantissa << 9, 0, exponent - 126};
}

// The leading bit is in place 58 or 59, and the last 18 bits are 0.
static wide multiply(wide a, wide b) {
  u64 a_low = (unsigned)a.high, a_high = a.high >> 32, b_low = (unsigned)b.high, b_high = b.high >> 32;
  u64 middle = a_high * b_low + a_low * b_high + (a_low * b_low >> 32);
  return (wide){a_high * b_high + (middle >> 32), a.high * b.high, a.exponent + b.exponent + 128};
}

// Raises the exponent. Bits that fall off set the last one, which is all that rounding needs of them.
static wide with_exponent(wide a, int exponent) {
  while (a.exponent < exponent) {
    int shift = exponent - a.exponent < 63 ? exponent - a.exponent : 63;
    a.low = a.high << (64 - shift) | a.low >> shift | (a.low << (64 - shift) != 0);
    a.high >>= shift;
    a.exponent += shift;
  }
  return a;
}

static wide negate(wide a) { return (wide){~a.high + (a.low == 0), -a.low, a.exponent}; }

static double rounded(wide a) {
  int length = a.high ? 128 - __poolc_clzll(a.high) : 64 - __poolc_clzll(a.low);
  int last_place = a.exponent + length - 53 < -1074 ? -1074 : a.exponent + length - 53;
  // A shorter sum is exact as it is.
  if (last_place <= a.exponent) return ldexp(a.low, a.exponent);
  // Keep two bits more than the result has: the half, and whether anything follows it.
  u64 bits = last_place - a.exponent == 1 ? a.low << 1 : with_exponent(a, last_place - 2).low;
  return range_checked(ldexp((bits + 1 + (bits >> 2 & 1)) >> 2, last_place));
}

double fma(double x, double y, double z) {
  if (x == 0 || y == 0 || !is_finite(x) || !is_finite(y)) return x * y + z;
  if (!is_finite(z)) return z;
  if (z == 0) return range_checked(x * y);

  wide product = multiply(widen(x), widen(y)), addend = widen(z);
  product = with_exponent(product, addend.exponent);
  addend = with_exponent(addend, product.exponent);
  if (is_negative(x * y) != is_negative(z)) product = negate(product);
  u64 low = product.low + addend.low;
  wide sum = {product.high + addend.high + (low < addend.low), low, addend.exponent};
  if (!sum.high && !sum.low) return 0;
  return sum.high >> 63 ? with_sign(rounded(negate(sum)), -z) : with_sign(rounded(sum), z);
}

// The product is exact in double. Making an inexact sum odd keeps it off the halfway points of floats.
float fmaf(float x, float y, float z) {
  double product = (double)x * y, sum = product + z, error = sum_error(product, z);
  if (is_finite(sum) && error != 0 && !(bits_of(sum) & 1)) sum = from_bits(bits_of(sum) + ((error > 0) == (sum > 0) ? 1 : -1));
  return narrow(sum);
}
