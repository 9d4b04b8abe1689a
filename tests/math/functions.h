// The functions that sample.c runs and judge.c measures, and what passes between the two.
//
// ROUNDED(name, arguments) must be within 1 ulp of the same function in 113 bits.
// EXACT(name, expression) must equal the native library's result. F gives a name its type's suffix.
#define FUNCTIONS \
  ROUNDED(exp, (x)) ROUNDED(exp2, (x)) ROUNDED(exp10, (x)) ROUNDED(expm1, (x)) ROUNDED(pow, (x, y)) \
  ROUNDED(log, (x)) ROUNDED(log2, (x)) ROUNDED(log10, (x)) ROUNDED(log1p, (x)) \
  ROUNDED(sin, (x)) ROUNDED(cos, (x)) ROUNDED(tan, (x)) \
  ROUNDED(asin, (x)) ROUNDED(acos, (x)) ROUNDED(atan, (x)) ROUNDED(atan2, (x, y)) \
  ROUNDED(sinh, (x)) ROUNDED(cosh, (x)) ROUNDED(tanh, (x)) \
  ROUNDED(asinh, (x)) ROUNDED(acosh, (x)) ROUNDED(atanh, (x)) ROUNDED(cbrt, (x)) ROUNDED(hypot, (x, y)) \
  ROUNDED(erf, (x)) ROUNDED(erfc, (x)) ROUNDED(lgamma, (x)) ROUNDED(tgamma, (x)) \
  EXACT(sqrt, F(sqrt)(x)) EXACT(fabs, F(fabs)(x)) EXACT(copysign, F(copysign)(x, y)) \
  EXACT(floor, F(floor)(x)) EXACT(ceil, F(ceil)(x)) EXACT(trunc, F(trunc)(x)) EXACT(round, F(round)(x)) \
  EXACT(rint, F(rint)(x)) EXACT(nearbyint, F(nearbyint)(x)) \
  EXACT(llrint, fabs(x) < 9e18 ? F(llrint)(x) : 0) EXACT(llround, fabs(x) < 9e18 ? F(llround)(x) : 0) \
  EXACT(fmod, F(fmod)(x, y)) ROUNDED(remainder, (x, y)) \
  EXACT(remquo, isnan(F(remquo)(x, y, &n)) ? 0 : n % 8) EXACT(fma, F(fma)(x, y, z)) \
  EXACT(fmin, F(fmin)(x, y) + 0.0) EXACT(fmax, F(fmax)(x, y) + 0.0) EXACT(fdim, F(fdim)(x, y)) \
  EXACT(ldexp, F(ldexp)(x, fabs(y) < 1e8 ? (int)(y * 3) : 0)) EXACT(logb, F(logb)(x)) \
  EXACT(ilogb, isnormal(x) || fpclassify(x) == FP_SUBNORMAL ? F(ilogb)(x) : 0) \
  EXACT(frexp, F(frexp)(x, &n)) EXACT(frexp_exponent, isfinite(F(frexp)(x, &n)) ? n : 0) \
  EXACT(modf, F(modf)(x, &y)) EXACT(modf_whole, (F(modf)(x, &y), y)) EXACT(nextafter, F(nextafter)(x, y))

#define ROUNDED(name, arguments) name##_id,
#define EXACT ROUNDED
enum { FUNCTIONS FUNCTION_COUNT };
#undef ROUNDED
#undef EXACT

struct sample {
  int function, is_float;
  double x, y, z, result;
};
