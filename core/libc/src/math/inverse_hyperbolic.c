// provides: asinh acosh atanh
// Each is the logarithm in its definition, of an argument with twice the usual precision.
#include "kernel.h"

static double log_of_sum(double head, double tail) {
  double log = __poolc_log_parts(head);
  return log + (__poolc_tail + tail / head);
}

// ln(x + sqrt(x^2 + one)), where the root is not 0.
static double log_with_root(double x, double one) {
  if (!is_finite(x)) return x;
  if (x > 0x1p32) {
    double log = __poolc_log_parts(x), head = log + LN2_HEAD;
    return head + (sum_error(log, LN2_HEAD) + (__poolc_tail + LN2_TAIL));
  }
  double rough = x * x + one, lost = sum_error(x * x, one) + product_error(x, x);
  double square = rough + lost, root = __poolc_sqrt(square);
  return log_of_sum(x + root, sum_error(x, root) + root_error(root, square, (rough - square) + lost));
}

double asinh(double x) {
  double size = magnitude(x);
  return with_sign(size < 0x1p-16 ? size - size * size * size / 6 : log_with_root(size, 1), x);
}

double acosh(double x) { return x > 1 ? log_with_root(x, -1) : x == 1 ? 0 : domain_error(x); }

double atanh(double x) {
  double size = magnitude(x);
  if (size < 0x1p-16) return x + x * x * x / 3;
  if (!(size < 1)) return size == 1 ? range_error(x * INFINITE) : domain_error(x);
  double above = 1 + size, below = 1 - size, quotient = above / below;
  double error = quotient_error(quotient, above, sum_error(1, size), below, sum_error(1, -size));
  return with_sign(log_of_sum(quotient, error) / 2, x);
}
