// Conversions and operators give the same answers folded as at run time.
#include <stdio.h>

#define TYPE(x) _Generic((x), _Bool: "bool", char: "char", signed char: "schar", unsigned char: "uchar", \
  short: "short", unsigned short: "ushort", int: "int", unsigned: "uint", long: "long", unsigned long: "ulong", \
  long long: "llong", unsigned long long: "ullong", float: "float", double: "double", long double: "ldouble")
#define BOTH(A, a, op, B, b) do { \
    static const double folded = (A)a op (B)b; \
    volatile A x = (A)a; volatile B y = (B)b; \
    printf("%s %s %s: %s %.17g %.17g\n", #A, #op, #B, TYPE(x op y), folded, (double)(x op y)); \
  } while (0)

int main(void) {
  BOTH(char, 200, +, unsigned char, 200);
  BOTH(unsigned short, 65535, -, short, -1);
  BOTH(int, -1, <, unsigned, 1);
  BOTH(long, -1, /, unsigned, 2);
  BOTH(long long, -7, /, unsigned, 2);
  BOTH(long long, -7, %, unsigned long long, 10);
  BOTH(int, -7, %, int, 3);
  BOTH(int, -256, >>, long long, 4);
  BOTH(unsigned char, 255, <<, unsigned, 20);
  BOTH(unsigned long long, -1, >>, char, 33);
  BOTH(float, 0.1, *, int, 3);
  BOTH(float, 16777216, +, long long, 1);
  BOTH(float, 0.1, ==, double, 0.1);
  BOTH(long double, 1, /, float, 4);
  BOTH(_Bool, 0.5, +, _Bool, 256);
  BOTH(unsigned, 4e9, ^, int, -2.9);
  BOTH(double, 0.25, &&, long long, 0x100000000);
  puts(TYPE(2147483648)), puts(TYPE(0x80000000)), puts(TYPE('a')), puts(TYPE(sizeof 1)), puts(TYPE(1 ? 1 : 2.f));

  unsigned char small = 250;
  _Bool flag = 0;
  int whole = 7;
  float real = 1.5f;
  small += 10, whole *= 1.5, real++, flag--;
  printf("%d %d %g %d\n", small, whole, real, flag);
  flag++, whole <<= 2LL, whole /= -3, small = -small;
  printf("%d %d %d %d\n", flag, whole, small, (small = 300) + 1);
  printf("%g %g %d\n", -0.0, (double)18446744073709551615ull, (int)-(char)-128);
}
