// provides: abs labs llabs imaxabs div ldiv lldiv imaxdiv
#include <stdlib.h>

typedef struct { long long quot, rem; } imaxdiv_t;

int abs(int x) { return x < 0 ? -(unsigned)x : (unsigned)x; }
long labs(long x) { return abs(x); }
long long llabs(long long x) { return x < 0 ? -(unsigned long long)x : (unsigned long long)x; }
long long imaxabs(long long x) { return llabs(x); }

div_t div(int x, int y) { return (div_t){x / y, x % y}; }
ldiv_t ldiv(long x, long y) { return (ldiv_t){x / y, x % y}; }
lldiv_t lldiv(long long x, long long y) { return (lldiv_t){x / y, x % y}; }
imaxdiv_t imaxdiv(long long x, long long y) { return (imaxdiv_t){x / y, x % y}; }
