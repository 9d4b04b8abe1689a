// Errors, classes and exact results. The suite's `math` module measures accuracy.
// oracle: gcc -fno-builtin
#include <errno.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

static void show(const char *call, double result) {
  const char *error = errno == EDOM ? " EDOM" : errno == ERANGE ? " ERANGE" : "";
  printf("%s = %.15g%s\n", call, isnan(result) ? fabs(result) : result, error);
}

#define SHOW(call) (errno = 0, show(#call, call))

int main(void) {
  SHOW(sqrt(-1)), SHOW(log(0)), SHOW(log(-1)), SHOW(log1p(-1)), SHOW(exp(710)), SHOW(exp(-746)), SHOW(exp(-INFINITY));
  SHOW(expf(89)), SHOW(pow(-8, 1. / 3)), SHOW(pow(-0.0, -3)), SHOW(pow(-2, 1025)), SHOW(pow(NAN, 0)), SHOW(asin(2));
  SHOW(sin(INFINITY)), SHOW(sin(NAN)), SHOW(atanh(1)), SHOW(cosh(711)), SHOW(fmod(1, 0)), SHOW(ldexp(1, 1024));
  SHOW(tgamma(-1)), SHOW(tgamma(0)), SHOW(lgamma(-2)), SHOW(hypot(DBL_MAX, DBL_MAX)), SHOW(atan2(-0.0, -0.0));
  SHOW(pow(10, 15)), SHOW(pow(-3, 5)), SHOW(pow(2.25, 0.5)), SHOW(log10(1000) - 3), SHOW(log2(0x1p-1074)), SHOW(exp2(10));
  SHOW(cbrt(-64)), SHOW(hypot(3, 4)), SHOW(tgamma(6)), SHOW(sin(M_PI)), SHOW(cos(1e22)), SHOW(fma(0.1, 10, -1));
  SHOW(lround(-2.5)), SHOW(lrint(2.5)), SHOW(scalbln(3, 4)), SHOW(nexttowardf(1, 2)), SHOW(nan("")), SHOW(ilogb(0.1));
  SHOW(sinl(1)), SHOW(powl(2, 0.5)), SHOW(floorl(-0.5)), SHOW((lgamma(-0.5), signgam));

  printf("%d %d %d %d\n", fpclassify(1e-40f) == FP_SUBNORMAL, isnormal(1e-40) != 0, fpclassify(-0.0) == FP_ZERO, signbit(-0.0f) != 0);
  printf("%d %d %d %d\n", isinf(-HUGE_VAL) != 0, isfinite(NAN) != 0, isunordered(1.0, NAN), islessgreater(1.0, 2.0));
  printf("%d %d %d\n", fegetround() == FE_TONEAREST, fesetround(FE_TONEAREST), feclearexcept(FE_ALL_EXCEPT));
}
