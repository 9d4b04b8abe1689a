// provides: ffs ffsl ffsll
#include <poolc/builtins.h>

int ffs(int x) { return x ? __poolc_ctz(x) + 1 : 0; }
int ffsl(long x) { return ffs(x); }
int ffsll(long long x) { return x ? __poolc_ctzll(x) + 1 : 0; }
