// A function equals itself, also in a `void *`.
#include <stdio.h>

static int first(int n) { return n; }
static int second(int n) { return -n; }
static int same(const void *a, const void *b) { return a == b; }

int main(void) {
  void *one = first, *again = first, *other = second;
  int (*typed)(int) = first;
  printf("%d %d %d %d\n", one == (void *)first, one == again, one == other, (void *)typed != again);
  printf("%d %d %d\n", same(first, first), same(first, second), ((int (*)(int))other)(4));
}
// stdout: 1 1 0 0
// stdout: 1 0 -4
