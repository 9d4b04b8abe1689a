// A program may have its own use for these names, before or after the header that declares them.
// oracle: none, since glibc and wasi-libc each claim some of them
// stdout: 8 1 2 3 4 5 b
typedef unsigned long long ulong;
static int timezone = 2;
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <time.h>
typedef char id_t;
enum { daylight = 3 };
int getline(char line[], int limit) { return limit; }
static int arc4random(int n) { return n; }
int main(void) {
  uint size = sizeof(ulong);
  printf("%u %zu %d %d %d %d %s\n", size, sizeof(id_t), timezone, daylight, getline(0, 4), arc4random(5), index("ab", 'b'));
}
