// A function that first runs before any free is still checked when it runs after one.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[use-after-free\]
// stderr: (?s)first at \S+:10:\d+\n  twice at \S+:15:\d+\n  main at
#include <stdlib.h>
static int first(int *items) {
  return *items; // <- here
}
static int twice(int *items, void (*between)(void *)) {
  int sum = first(items);
  between(items);
  return sum + first(items);
}
int main(void) { return twice(calloc(1, sizeof(int)), free); }
