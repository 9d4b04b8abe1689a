// Floats are printed exactly, and ties round to even.
// oracle: gcc
#include <float.h>
#include <stdio.h>

int main(void) {
  double zero = 0, values[] = {0,   -zero,     1,      0.5,  1.5,    2.5,  0.1,     -123.456, 9.9999996, 999999.5,
                               1e5, 0.0001234, 1.2e-5, 1e22, 1e23, 0.125, DBL_MIN, 5e-324,   1 / zero,  -1 / zero};
  for (int i = 0; i < 20; i++) {
    double v = values[i];
    printf("%f %.0f %#.0f %.2f %e %.0E %g %.1g %#.3g %.17G %a %.1A %.0a", v, v, v, v, v, v, v, v, v, v, v, v, v);
    printf(" [%12.3f] [%-12.2e] [%012.3g] [%+.1F] [% .1f] [%012.2a]\n", v, v, v, v, v, v);
  }
  double nan = __builtin_nan("");
  printf("%f %G [%05f]\n", nan, nan, nan);
  printf("%f\n%.1074f\n%.60e\n%.60g\n", DBL_MAX, 5e-324, 0.1, 0.1);
  printf("%lf %Lf %.10f\n", 1.25, 2.5L, 0.1f);
}
