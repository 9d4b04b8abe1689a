// provides: fabs copysign floor ceil trunc rint nearbyint round sqrt fmin fmax fdim
// provides: fabsf copysignf floorf ceilf truncf rintf nearbyintf roundf sqrtf fminf fmaxf fdimf
// provides: lrint llrint lround llround modf modff nan
// The functions that are an instruction, or little more.
#include <errno.h>
#include <poolc/builtins.h>

double fabs(double x) { return __poolc_abs(x); }
double copysign(double x, double y) { return __poolc_copysign(x, y); }
double floor(double x) { return __poolc_floor(x); }
double ceil(double x) { return __poolc_ceil(x); }
double trunc(double x) { return __poolc_trunc(x); }
double rint(double x) { return __poolc_nearest(x); }
double nearbyint(double x) { return __poolc_nearest(x); }

float fabsf(float x) { return __poolc_absf(x); }
float copysignf(float x, float y) { return __poolc_copysignf(x, y); }
float floorf(float x) { return __poolc_floorf(x); }
float ceilf(float x) { return __poolc_ceilf(x); }
float truncf(float x) { return __poolc_truncf(x); }
float rintf(float x) { return __poolc_nearestf(x); }
float nearbyintf(float x) { return __poolc_nearestf(x); }

// Adding a full half would carry the number just below a half up to 1.
double round(double x) { return __poolc_trunc(x + __poolc_copysign(0x1.fffffffffffffp-2, x)); }
float roundf(float x) { return __poolc_truncf(x + __poolc_copysignf(0x1.fffffep-2f, x)); }

long lrint(double x) { return rint(x); }
long long llrint(double x) { return rint(x); }
long lround(double x) { return round(x); }
long long llround(double x) { return round(x); }

double sqrt(double x) {
  if (x < 0) errno = EDOM;
  return __poolc_sqrt(x);
}

float sqrtf(float x) {
  if (x < 0) errno = EDOM;
  return __poolc_sqrtf(x);
}

// A NaN gives way to a number. Equal numbers differ at most in the sign of zero.
// The first test is predictable, and the choice after it is one machine instruction.
double fmin(double x, double y) {
  if (__poolc_abs(x - y) > 0) return x < y ? x : y;
  if (x == y) return __poolc_bits_double(__poolc_double_bits(x) | __poolc_double_bits(y));
  return y != y ? x : y;
}

double fmax(double x, double y) {
  if (__poolc_abs(x - y) > 0) return y < x ? x : y;
  if (x == y) return __poolc_bits_double(__poolc_double_bits(x) & __poolc_double_bits(y));
  return y != y ? x : y;
}

float fminf(float x, float y) { return fmin(x, y); }
float fmaxf(float x, float y) { return fmax(x, y); }
double fdim(double x, double y) { return x <= y ? 0 : x - y; }
float fdimf(float x, float y) { return x <= y ? 0 : x - y; }

double modf(double x, double *whole) {
  double truncated = *whole = trunc(x);
  return copysign(x == truncated ? 0 : x - truncated, x);
}

float modff(float x, float *whole) {
  float truncated = *whole = truncf(x);
  return copysignf(x == truncated ? 0 : x - truncated, x);
}

double nan(const char *payload) { return __poolc_bits_double(0x7ff8000000000000); }
