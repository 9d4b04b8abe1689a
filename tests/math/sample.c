// Runs each function on special and on seeded arguments, and writes the samples to stdout for judge.c.
// The argument is the count of seeded samples for each function and type.
#define _GNU_SOURCE
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "functions.h"

#define ROUNDED(name, arguments) EXACT(name, F(name) arguments)
#define EXACT(name, expression) case name##_id: return expression;

static double in_double(int function, double x, double y, double z) {
  int n;
#define F(name) name
  switch (function) { FUNCTIONS }
#undef F
  abort();
}

static double in_float(int function, float x, float y, float z) {
  int n;
#define F(name) name##f
  switch (function) { FUNCTIONS }
  abort();
}

static void sample(int function, int is_float, double x, double y, double z) {
  if (is_float) x = (float)x, y = (float)y, z = (float)z;
  double result = is_float ? in_float(function, x, y, z) : in_double(function, x, y, z);
  fwrite(&(struct sample){function, is_float, x, y, z, result}, sizeof(struct sample), 1, stdout);
}

static unsigned long long next(void) {
  static unsigned long long state = 1;
  state ^= state << 13, state ^= state >> 7, state ^= state << 17;
  return state;
}

static int below(int limit) { return next() % limit; }
static double within(double limit) { return (long long)next() * 0x1p-63 * limit; }

static double any_number(int is_float) {
  unsigned long long bits = next();
  double wide;
  float narrow;
  memcpy(&wide, &bits, sizeof wide);
  memcpy(&narrow, &bits, sizeof narrow);
  return is_float ? (isnan(narrow) ? 0 : narrow) : isnan(wide) ? 0 : wide;
}

static double argument(int is_float) {
  switch (below(10)) {
  case 0: return any_number(is_float);
  case 1: return ldexp(within(1), below(70) - 40);
  case 2: return within(1);
  case 3: return within(1 << below(6));
  case 4: return within(is_float ? 160 : 1100);
  case 5: return (below(2) ? 1 : -1) + ldexp(within(1), -below(below(2) ? 10 : 55));
  case 6: return (below(100) - 50) / 2.0 + (below(2) ? ldexp(within(1), -below(55)) : 0);
  case 7: return below(1 << below(24)) * M_PI_2;
  case 8: return ldexp(within(1), below(60) + (is_float ? -150 : -1075));
  default: return ldexp(within(1), -below(8));
  }
}

// Among them are the double nearest to a multiple of pi/2, and neighbours of zeros of lgamma.
static const double specials[] = {
    0, 0x1p-1074, DBL_MIN, 0x1p-149, FLT_MIN, 0x1.fffffffffffffp-2, 0.5, 0x1.fffffffffffffp-1, 1, 2, 2.5, 3, 10, 171, 1075,
    709.782712893384, 710.4, 745.13, 0x1.fffffffffffffp52, 0x1p63, 1e22, 0x1.6ac5b262ca1ffp849, 2.4570247382208006,
    2.7476826467274127, 3.14358088834998, 3.955294284858598, 6.001385294453155, FLT_MAX, DBL_MAX, INFINITY, NAN,
};
enum { SPECIALS = 2 * sizeof specials / sizeof *specials };

static double special(int i) { return i % 2 ? -specials[i / 2] : specials[i / 2]; }

int main(int count, char **arguments) {
  for (int function = 0; function < FUNCTION_COUNT; function++) {
    for (int is_float = 0; is_float < 2; is_float++) {
      for (int i = 0; i < SPECIALS * SPECIALS; i++) {
        sample(function, is_float, special(i / SPECIALS), special(i % SPECIALS), special(below(SPECIALS)));
      }
      for (int left = atoi(arguments[1]); left > 0; left--) {
        double x = argument(is_float), y = argument(is_float), z = argument(is_float);
        // Powers over the whole range of results, and sums that cancel.
        if (function == pow_id && below(2)) x = fabs(x), y = within(is_float ? 104 : 746) / log(x);
        if (function == fma_id && below(2)) z = -x * y * (1 + below(3) * ldexp(1, -below(55)));
        sample(function, is_float, x, y, z);
      }
    }
  }
}
