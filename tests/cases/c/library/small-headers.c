#include <arpa/inet.h>
#include <byteswap.h>
#include <features.h>
#include <libgen.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>
#include <unistd.h>

static int first(int *_Nonnull a, int *_Nullable b) { return b ? *b : *a; }

int main(void) {
  printf("%x %x %x %x\n", htonl(0x01020304), ntohl(0xff), htons(0x0102), ntohs(0xff));
  printf("%x %x %llx\n", bswap_16(0x0102), bswap_32(0x01020304), (unsigned long long)bswap_64(0x0102030405060708));
  printf("%d %d %d %d %d\n", EX_OK, EX_USAGE, EX_CONFIG, sched_yield(), first(&(int){5}, NULL));
  for (unsigned n = 0; n < 100; n += 16) {
    printf("%x %x ", __builtin_rotateleft32(0x80000013, n + n / 32), __builtin_rotateright32(0x80000013, n));
    printf("%llx %llx\n", __builtin_rotateleft64(0x8000000000000013, n), __builtin_rotateright64(0x13, n + n / 32));
  }

  const char *paths[] = {"", "/", "///", "a", "a/", "/a", "/a/", "a/b", "/usr//lib//", "..", "./a", "a/b/c"};
  for (int i = 0; i < 12; i++) {
    char one[16], two[16];
    printf("[%s] [%s] [%s]\n", paths[i], dirname(strcpy(one, paths[i])), basename(strcpy(two, paths[i])));
  }
  printf("%s %s\n", dirname(NULL), basename(NULL));

  unsigned seen = 0, bits = 0;
  for (int i = 0; i < 1000; i++) seen |= 1 << arc4random_uniform(5), bits |= arc4random();
  printf("%x %x %u %u\n", seen, bits, arc4random_uniform(0), arc4random_uniform(1));
  char one[300] = "", two[300] = "";
  printf("%d %d ", getentropy(one, 256), getentropy(one, 257));
  printf("%d ", memcmp(one, two, 256) != 0);
  arc4random_buf(two, sizeof two);
  printf("%d\n", memcmp(one + 256, two + 256, 44) != 0);
}
