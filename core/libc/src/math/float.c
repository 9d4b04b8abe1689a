// provides: acosf asinf atanf tanf acoshf asinhf atanhf coshf sinhf tanhf exp2f expm1f log10f log1pf log2f logbf
// provides: cbrtf erff erfcf lgammaf tgammaf atan2f hypotf fmodf remainderf frexpf ldexpf scalbnf scalblnf remquof
// provides: nanf ilogbf lrintf lroundf llrintf llroundf exp10f sincosf
// The float functions that round the double result. The most used ones have their own code elsewhere.
#define _GNU_SOURCE
#include <math.h>

#include "kernel.h"

float acosf(float x) { return acos(x); }
float asinf(float x) { return asin(x); }
float atanf(float x) { return atan(x); }
float tanf(float x) { return tan(x); }
float acoshf(float x) { return acosh(x); }
float asinhf(float x) { return asinh(x); }
float atanhf(float x) { return atanh(x); }
float coshf(float x) { return narrow(cosh(x)); }
float sinhf(float x) { return narrow(sinh(x)); }
float tanhf(float x) { return tanh(x); }
float exp2f(float x) { return narrow(exp2(x)); }
float expm1f(float x) { return narrow(expm1(x)); }
float log10f(float x) { return log10(x); }
float log1pf(float x) { return log1p(x); }
float log2f(float x) { return log2(x); }
float logbf(float x) { return logb(x); }
float cbrtf(float x) { return cbrt(x); }
float erff(float x) { return erf(x); }
float erfcf(float x) { return narrow(erfc(x)); }
float lgammaf(float x) { return narrow(lgamma(x)); }
float tgammaf(float x) { return narrow(tgamma(x)); }
float atan2f(float y, float x) { return atan2(y, x); }
float hypotf(float x, float y) { return narrow(hypot(x, y)); }
float fmodf(float x, float y) { return fmod(x, y); }
float remainderf(float x, float y) { return remainder(x, y); }
float frexpf(float x, int *exponent) { return frexp(x, exponent); }
float ldexpf(float x, int n) { return narrow(ldexp(x, n)); }
float scalbnf(float x, int n) { return narrow(scalbn(x, n)); }
float scalblnf(float x, long n) { return narrow(scalbln(x, n)); }
float remquof(float x, float y, int *quotient) { return remquo(x, y, quotient); }
float nanf(const char *payload) { return nan(payload); }
int ilogbf(float x) { return ilogb(x); }
long lrintf(float x) { return lrint(x); }
long lroundf(float x) { return lround(x); }
long long llrintf(float x) { return llrint(x); }
long long llroundf(float x) { return llround(x); }
float exp10f(float x) { return narrow(exp10(x)); }
void sincosf(float x, float *sine, float *cosine) { *sine = sinf(x), *cosine = cosf(x); }
