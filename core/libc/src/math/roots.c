// provides: cbrt hypot
#include "kernel.h"

double cbrt(double x) {
  if (x == 0 || !is_finite(x)) return x;
  double size = magnitude(x), scale = 1;
  if (size < 0x1p-600) size *= 0x1p600, scale = 0x1p-200;
  else if (size > 0x1p600) size *= 0x1p-600, scale = 0x1p200;

  // A third of the bits is a third of the logarithm, within 6%. Halley's step makes that 12 bits.
  double root = from_bits((u64)((unsigned)(bits_of(size) >> 32) / 3 + (682 << 20)) << 32), cube = root * root * root;
  root *= (cube + 2 * size) / (2 * cube + size);
  // The cube of 17 bits is exact. What remains is the binomial series of (1 + r)^(1/3).
  root = from_bits(bits_of(root) & -(1ULL << 36));
  cube = root * root * root;
  double r = (size - cube) / cube;
  double growth = r * (1. / 3 + r * (-1. / 9 + r * (5. / 81 + r * (-10. / 243 + r * (22. / 729)))));
  return with_sign((root + root * growth) * scale, x);
}

double hypot(double x, double y) {
  x = magnitude(x), y = magnitude(y);
  if (x == INFINITE || y == INFINITE) return INFINITE;
  double large = x > y ? x : y, small = x > y ? y : x, scale = 1;
  if (!(small > large * 0x1p-30)) return x + y != x + y ? x + y : large;
  if (large > 0x1p400) large *= 0x1p-600, small *= 0x1p-600, scale = 0x1p600;
  else if (large < 0x1p-400) large *= 0x1p600, small *= 0x1p600, scale = 0x1p-600;

  double square = large * large + small * small, root = __poolc_sqrt(square);
  double lost = ((large * large - square) + small * small) + (product_error(large, large) + product_error(small, small));
  return range_checked((root + root_error(root, square, lost)) * scale);
}
