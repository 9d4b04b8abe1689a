// A comparator that answers at random still leaves a permutation.
// stdout: 0
#include <stdio.h>
#include <stdlib.h>

static int any_order(const void *a, const void *b) { return (*(const int *)a + *(const int *)b + rand() / 2) % 3 - 1; }

int main(void) {
  int numbers[40], wrong = 0;
  for (int count = 0; count <= 40; count++) {
    long long seen = 0;
    for (int i = 0; i < count; i++) numbers[i] = i;
    qsort(numbers, count, sizeof *numbers, any_order);
    for (int i = 0; i < count; i++) seen |= 1LL << numbers[i];
    wrong += seen != (1LL << count) - 1;
  }
  printf("%d\n", wrong);
}
