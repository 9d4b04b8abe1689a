#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  int limit = argc > 1 ? atoi(argv[1]) : 1000;
  char *composite = calloc(limit + 1, 1);
  if (!composite) return 1;

  int count = 0;
  for (int n = 2; n <= limit; n++) {
    if (composite[n]) continue;
    count++;
    for (int multiple = 2 * n; multiple <= limit; multiple += n) {
      composite[multiple] = 1;
    }
  }
  printf("%d primes up to %d\n", count, limit);
  return 0;
}
