// Correct rounding, the ends of the range, and where the number stops.
// oracle: gcc
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void convert(const char *text) {
  char *end;
  errno = 0;
  double wide = strtod(text, &end);
  int is_out_of_range = errno == ERANGE;
  errno = 0;
  float narrow = strtof(text, NULL);
  printf("%.17g %d %.9g %d [%s]\n", wide, is_out_of_range, narrow, errno == ERANGE, end);
}

int main(void) {
  const char *texts[] = {
      "0", "-0.0e9", " +1.5x", ".5", "5.", ".", "-", "1e", "1e+", "1.2.3", "0.1", "1e22", "1e23", "0.30000000000000004",
      "9007199254740993", "9007199254740993.0000000000000000001", "9007199254740995", "16777217", "1.00000005960464477539062501",
      "123456789012345678901234567890", "0.000000000000000000000000000001e30", "1.7976931348623157e308", "1.7976931348623159e308",
      "3.4028235677973366e38", "2.2250738585072011e-308", "4.9e-324", "2.4703282292062327e-324", "2.4703282292062328e-324",
      "1e-400", "1e99999999999999999999", "0e99999", "0x1.8p1", "0x.8", "0x", "0xp1", "0x1p", "0x1p-1074", "0x1.00000000000008p0",
      "0x1.000000000000080000001p0", "inf", "-INFINITY", "infinit", "in", "nan", "nan(a_1)", "nan(a",
  };
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) convert(texts[i]);

  // A tie that only the thousandth digit breaks.
  static char tie[1001] = "9007199254740993.";
  memset(tie + 17, '0', 983);
  convert(tie);
  tie[999] = '1';
  convert(tie);
  printf("%g %g\n", atof("2.5e-3"), (double)strtold("-8", NULL));
}
