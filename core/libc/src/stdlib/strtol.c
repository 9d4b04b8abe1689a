// provides: strtol strtoul strtoll strtoull strtoimax strtoumax
typedef char character;
#include "read_integer.h"

long strtol(const char *text, char **end, int base) { return read_integer(text, end, base, LONG_MAX, 1); }
unsigned long strtoul(const char *text, char **end, int base) { return read_integer(text, end, base, ULONG_MAX, 0); }
long long strtoll(const char *text, char **end, int base) { return read_integer(text, end, base, LLONG_MAX, 1); }
unsigned long long strtoull(const char *text, char **end, int base) { return read_integer(text, end, base, ULLONG_MAX, 0); }
long long strtoimax(const char *text, char **end, int base) { return strtoll(text, end, base); }
unsigned long long strtoumax(const char *text, char **end, int base) { return strtoull(text, end, base); }
