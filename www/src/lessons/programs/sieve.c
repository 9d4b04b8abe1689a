#include <stdio.h>
#include <stdlib.h>

struct tally {
  int count;
  int ending[10];
};

int main(int argc, char **argv) {
  int limit = argc > 1 ? atoi(argv[1]) : 1000;
  char *composite = calloc(limit + 1, 1);
  struct tally *tally = calloc(1, sizeof *tally);
  if (!composite || !tally) return 1;

  for (int n = 2; n <= limit; n++) {
    if (composite[n]) continue;
    tally->count++;
    tally->ending[n % 10]++;
    for (int m = 2 * n; m <= limit; m += n) composite[m] = 1;
  }

  printf("%d primes up to %d\n", tally->count, limit);
  for (int digit = 1; digit < 10; digit += 2) {
    printf("%d end in %d\n", tally->ending[digit], digit);
  }
  return 0;
}
