// provides: atan atan2
// atan x = atan c + atan u, where c is x rounded to five bits and u = (x - c) / (1 + x c).
#include "atan_table.h"
#include "kernel.h"

// atan(x + extra), for x >= 0 and an extra within rounding of it.
static double arctangent_parts(double x, double extra) {
  double head, linear, u;
  if (x < 1. / 16) {
    head = u = x;
    linear = extra;
  } else if (x < 32) {
    u64 first_bits = (bits_of(x) + (1ULL << 47)) >> 48;
    unsigned row = (unsigned)first_bits - ((1023 - 4) << 4);
    double c = from_bits(first_bits << 48);
    u = ((x - c) + extra) / (1 + x * c);
    head = arctangents[row][0];
    linear = arctangents[row][1];
  } else {
    u = -1 / x;
    head = PI / 2;
    linear = PI_TAIL / 2;
  }
  // Taylor's series, for |u| < 1/16.
  double square = u * u, fourth = square * square;
  double series = (-1. / 3 + square * (1. / 5)) + fourth * ((-1. / 7 + square * (1. / 9)) + fourth * (-1. / 11 + square * (1. / 13)));
  double tail = linear + u * square * series;
  __poolc_tail = x < 1. / 16 ? tail : tail + u;
  return head;
}

double atan(double x) {
  double head = arctangent_parts(magnitude(x), 0);
  return with_sign(head + __poolc_tail, x);
}

double atan2(double y, double x) {
  double rise = magnitude(y), run = magnitude(x), slope = rise / run, extra = 0;
  if (slope > 0x1p-900 && slope < 32) {
    if (rise < 0x1p-950) rise *= 0x1p200, run *= 0x1p200;
    else if (rise > 0x1p1000) rise *= 0x1p-200, run *= 0x1p-200;
    extra = quotient_error(slope, rise, 0, run, 0);
  } else if (rise == run) {
    // Two zeros, or two infinities.
    slope = rise != 0;
  }
  double head = arctangent_parts(slope, extra);
  if (!is_negative(x)) return with_sign(head + __poolc_tail, y);
  double rest = PI - head;
  return with_sign(rest + (((PI - rest) - head) + (PI_TAIL - __poolc_tail)), y);
}
