// provides: __builtin_clz __builtin_clzl __builtin_clzll __builtin_ctz __builtin_ctzl __builtin_ctzll
// provides: __builtin_popcount __builtin_popcountl __builtin_popcountll
// provides: __builtin_parity __builtin_parityl __builtin_parityll __builtin_ffs __builtin_ffsl __builtin_ffsll
// provides: __builtin_clrsb __builtin_clrsbl __builtin_clrsbll __builtin_bswap16 __builtin_bswap32 __builtin_bswap64
// provides: __builtin_rotateleft32 __builtin_rotateright32 __builtin_rotateleft64 __builtin_rotateright64
// provides: __builtin_trap __builtin_unreachable
// The GNU builtins that are plain functions.
#include <poolc/builtins.h>

_Noreturn void abort(void);

int __builtin_clz(unsigned x) { return __poolc_clz(x); }
int __builtin_clzl(unsigned long x) { return __poolc_clz(x); }
int __builtin_clzll(unsigned long long x) { return __poolc_clzll(x); }

int __builtin_ctz(unsigned x) { return __poolc_ctz(x); }
int __builtin_ctzl(unsigned long x) { return __poolc_ctz(x); }
int __builtin_ctzll(unsigned long long x) { return __poolc_ctzll(x); }

int __builtin_popcount(unsigned x) { return __poolc_popcount(x); }
int __builtin_popcountl(unsigned long x) { return __poolc_popcount(x); }
int __builtin_popcountll(unsigned long long x) { return __poolc_popcountll(x); }

int __builtin_parity(unsigned x) { return __poolc_popcount(x) & 1; }
int __builtin_parityl(unsigned long x) { return __poolc_popcount(x) & 1; }
int __builtin_parityll(unsigned long long x) { return __poolc_popcountll(x) & 1; }

int __builtin_ffs(int x) { return x ? __poolc_ctz(x) + 1 : 0; }
int __builtin_ffsl(long x) { return x ? __poolc_ctz(x) + 1 : 0; }
int __builtin_ffsll(long long x) { return x ? __poolc_ctzll(x) + 1 : 0; }

int __builtin_clrsb(int x) { return __poolc_clz(x ^ (x >> 31)) - 1; }
int __builtin_clrsbl(long x) { return __poolc_clz(x ^ (x >> 31)) - 1; }
int __builtin_clrsbll(long long x) { return __poolc_clzll(x ^ (x >> 63)) - 1; }

static unsigned reverse_bytes(unsigned x) { return x << 24 | (x & 0xff00) << 8 | (x >> 8 & 0xff00) | x >> 24; }

unsigned short __builtin_bswap16(unsigned short x) { return x << 8 | x >> 8; }
unsigned __builtin_bswap32(unsigned x) { return reverse_bytes(x); }
unsigned long long __builtin_bswap64(unsigned long long x) {
  return (unsigned long long)reverse_bytes(x) << 32 | reverse_bytes(x >> 32);
}

unsigned __builtin_rotateleft32(unsigned x, unsigned n) { return x << (n & 31) | x >> (-n & 31); }
unsigned __builtin_rotateright32(unsigned x, unsigned n) { return x >> (n & 31) | x << (-n & 31); }
unsigned long long __builtin_rotateleft64(unsigned long long x, unsigned long long n) {
  return x << (n & 63) | x >> (-n & 63);
}
unsigned long long __builtin_rotateright64(unsigned long long x, unsigned long long n) {
  return x >> (n & 63) | x << (-n & 63);
}

_Noreturn void __builtin_trap(void) { abort(); }
_Noreturn void __builtin_unreachable(void) { abort(); }
