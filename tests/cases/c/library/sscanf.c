// Each conversion, and the difference between a mismatch and the end of the input.
// oracle: gcc
#include <stdio.h>

#define SHOW(call, ...) (count = call, printf("%d: ", count), printf(__VA_ARGS__), putchar('\n'))

int main(void) {
  int count, a = 0, b = 0, c = 0, n = 0;
  SHOW(sscanf(" 12\n-34 +5", "%d%d%d", &a, &b, &c), "%d %d %d", a, b, c);
  SHOW(sscanf("0x1f 017 -9", "%i %i %i", &a, &b, &c), "%d %d %d", a, b, c);
  SHOW(sscanf("ff 0XA 17", "%x %X %o", &a, &b, &c), "%d %d %d", a, b, c);
  SHOW(sscanf("20241231", "%4d%2d%2d%n", &a, &b, &c, &n), "%d %d %d %d", a, b, c, n);
  SHOW(sscanf("1,2 % 3", "%*d,%d %% %u", &a, &b), "%d %d", a, b);
  SHOW(sscanf("7 8", "%2$d %1$d", &a, &b), "%d %d", a, b);
  printf("%d %d %d %d %d %d\n", sscanf("", "%d", &a), sscanf("  ", "%d", &a), sscanf("x", "%d", &a), sscanf("-", "%d", &a),
         sscanf("1", "%d %d", &a, &b), sscanf("", "x"));

  signed char tiny[2] = {9, 9};
  short half[2] = {9, 9};
  long long wide;
  unsigned long long huge;
  SHOW(sscanf("-3 -4 -9223372036854775808 18446744073709551615", "%hhd %hd %lld %llu", tiny, half, &wide, &huge),
       "%d %d %d %d %lld %llu", tiny[0], tiny[1], half[0], half[1], wide, huge);
  SHOW(sscanf("99999999999999999999 -1", "%lld %llu", &wide, &huge), "%lld %llu", wide, huge);

  float single;
  double x, y;
  long double extended;
  SHOW(sscanf("0.1 1e-3 -.5E+2x", "%f %lf %lg%n", &single, &x, &y, &n), "%.9g %g %g %d", single, x, y, n);
  SHOW(sscanf("0x1.8p1 -INFINITY nan", "%a %le %lf", &single, &x, &y), "%g %g %d", single, x, y != y);
  SHOW(sscanf("1.2345 2.5", "%3lf%lf %Lf", &x, &y, &extended), "%g %g %Lg", x, y, extended);
  SHOW(sscanf(".", "%lf", &x), "%g", x);

  char first[16] = "..........", second[16];
  SHOW(sscanf(" ab cd", "%3c%s", first, second), "[%s] [%s]", first, second);
  SHOW(sscanf("abcdefgh", "%5s%s", first, second), "[%s] [%s]", first, second);
  SHOW(sscanf("key = a b\nrest", "%[a-z] = %[^\n]%n", first, second, &n), "[%s] [%s] %d", first, second, n);
  SHOW(sscanf("]a-]^x", "%[]a-]%[^]]", first, second), "[%s] [%s]", first, second);
  SHOW(sscanf("123", "%[a-z]", first), "[%s]", first);
}
