// provides: wcstol wcstoul wcstoll wcstoull wcstoimax wcstoumax wcstod wcstof wcstold
#include <stddef.h>

typedef wchar_t character;
#include "read_float.h"
#include "read_integer.h"

long wcstol(const wchar_t *text, wchar_t **end, int base) { return read_integer(text, end, base, LONG_MAX, 1); }
unsigned long wcstoul(const wchar_t *text, wchar_t **end, int base) { return read_integer(text, end, base, ULONG_MAX, 0); }
long long wcstoll(const wchar_t *text, wchar_t **end, int base) { return read_integer(text, end, base, LLONG_MAX, 1); }
unsigned long long wcstoull(const wchar_t *text, wchar_t **end, int base) { return read_integer(text, end, base, ULLONG_MAX, 0); }
long long wcstoimax(const wchar_t *text, wchar_t **end, int base) { return wcstoll(text, end, base); }
unsigned long long wcstoumax(const wchar_t *text, wchar_t **end, int base) { return wcstoull(text, end, base); }

double wcstod(const wchar_t *text, wchar_t **end) {
  read_float(text, end);
  return __poolc_decimal_double();
}

float wcstof(const wchar_t *text, wchar_t **end) {
  read_float(text, end);
  return __poolc_decimal_float();
}

long double wcstold(const wchar_t *text, wchar_t **end) { return wcstod(text, end); }
