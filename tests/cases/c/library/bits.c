#include <endian.h>
#include <stdio.h>

int main(void) {
  volatile unsigned small = 0x00f01200;
  volatile unsigned long long large = 0x0001020304050600;
  printf("%d %d %d %d\n", __builtin_clz(small), __builtin_ctzl(small), __builtin_popcount(small), __builtin_parity(small));
  printf("%d %d %d %d\n", __builtin_clzll(large), __builtin_ctzll(large), __builtin_popcountll(large), __builtin_parityll(large));
  printf("%d %d %d %d\n", __builtin_ffs(small), __builtin_ffsll(0), __builtin_clrsb(-small), __builtin_clrsbll(large));
  printf("%x %x %llx %x\n", htobe16(small), be32toh(small), __builtin_bswap64(large), htole32(small));
}
