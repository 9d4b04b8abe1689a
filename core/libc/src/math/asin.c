// provides: asin acos
// Up to 1/2, the arcsine is a polynomial. Beyond, acos x = 2 asin sqrt((1 - x) / 2).
#include "asin_table.h"
#include "kernel.h"

// For 1/2 <= x <= 1.
static double arccosine_parts(double x) {
  double square = (1 - x) / 2, root = __poolc_sqrt(square);
  __poolc_tail = square == 0 ? 0 : 2 * (root_error(root, square, 0) * (1 + square / 2) + root * square * asin_series(square));
  return 2 * root;
}

// quarters pi/2 - (head + tail), for a smaller head.
static double subtract_from(double quarters, double head, double tail) {
  double whole = quarters * (PI / 2), rest = whole - head;
  return rest + ((((whole - rest) - head) + quarters * (PI_TAIL / 2)) - tail);
}

double asin(double x) {
  if (magnitude(x) <= 0.5) return x + x * (x * x) * asin_series(x * x);
  if (!(magnitude(x) <= 1)) return domain_error(x);
  double head = arccosine_parts(magnitude(x));
  return with_sign(subtract_from(1, head, __poolc_tail), x);
}

double acos(double x) {
  if (magnitude(x) <= 0.5) return subtract_from(1, x, x * (x * x) * asin_series(x * x));
  if (!(magnitude(x) <= 1)) return domain_error(x);
  double head = arccosine_parts(magnitude(x));
  return x > 0 ? head + __poolc_tail : subtract_from(2, head, __poolc_tail);
}
