// provides: strtod strtof strtold atof
typedef char character;
#include "read_float.h"

double strtod(const char *text, char **end) {
  read_float(text, end);
  return __poolc_decimal_double();
}

float strtof(const char *text, char **end) {
  read_float(text, end);
  return __poolc_decimal_float();
}

long double strtold(const char *text, char **end) { return strtod(text, end); }
double atof(const char *text) { return strtod(text, 0); }
