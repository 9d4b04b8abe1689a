// Built natively. Reads the samples of sample.c, and prints a line for each function and type: its name,
// its worst error in ulps, the count of samples, and the worst arguments. A wrong exact result, NaN,
// infinity or sign of zero is an infinite error.
#define _GNU_SOURCE
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "functions.h"

#define ROUNDED(name, arguments) #name,
#define EXACT ROUNDED
static const char *const names[] = {FUNCTIONS};
#undef ROUNDED
#undef EXACT

static double unless_same(double result, double expected) {
  int is_same = isnan(expected) ? isnan(result) : result == expected && !signbit(result) == !signbit(expected);
  return is_same ? 0 : INFINITY;
}

static double ulps(struct sample sample, _Float128 truth) {
  double nearest = sample.is_float ? (float)truth : (double)truth;
  if (truth == 0 || !isfinite(nearest)) return unless_same(sample.result, nearest);
  // A power that the type can hold must be exact. So must a remainder: glibc's double one may get a zero's sign wrong.
  int must_be_exact = sample.function == remainder_id || (sample.function == pow_id && nearest == truth);
  if (must_be_exact) return unless_same(sample.result, nearest);
  if (isnan(sample.result) || !signbit(sample.result) != !signbit(truth)) return INFINITY;
  int last_place = sample.is_float ? fmax(ilogbf128(truth) - 23, -149) : fmax(ilogbf128(truth) - 52, -1074);
  return fabsf128(ldexpf128(sample.result - truth, -last_place));
}

#define ROUNDED(name, arguments) case name##_id: return ulps(sample, name##f128 arguments);
#define EXACT(name, expression) case name##_id: return unless_same(sample.result, expression);

static double double_error(struct sample sample, double x, double y, double z) {
  int n;
#define F(name) name
  switch (sample.function) { FUNCTIONS }
#undef F
  abort();
}

static double float_error(struct sample sample, float x, float y, float z) {
  int n;
#define F(name) name##f
  switch (sample.function) { FUNCTIONS }
  abort();
}

int main(void) {
  static struct { double error; long count; struct sample sample; } worst[FUNCTION_COUNT][2];
  for (struct sample s; fread(&s, sizeof s, 1, stdin);) {
    double error = s.is_float ? float_error(s, s.x, s.y, s.z) : double_error(s, s.x, s.y, s.z);
    worst[s.function][s.is_float].count++;
    if (error > worst[s.function][s.is_float].error) {
      worst[s.function][s.is_float].error = error;
      worst[s.function][s.is_float].sample = s;
    }
  }
  for (int i = 0; i < 2 * FUNCTION_COUNT; i++) {
    struct sample s = worst[i / 2][i % 2].sample;
    printf("%s%s %.3f %ld (%a, %a, %a) gave %a\n", names[i / 2], i % 2 ? "f" : "", worst[i / 2][i % 2].error,
           worst[i / 2][i % 2].count, s.x, s.y, s.z, s.result);
  }
}
