// A call stack leaves out the library, and is cut short.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// exit: 134
// stderr: error\[uninit-pointer\]
// stderr: first\n  compare at \S+\n(  descend at \S+\n){23}  \.\.\.
#include <stdlib.h>
static int *nothing;
static int compare(const void *a, const void *b) {
  return *nothing; // <- here
}
static int descend(int depth) {
  int items[2] = {depth};
  if (depth) return descend(depth - 1) + 1;
  qsort(items, 2, sizeof *items, compare);
  return items[0];
}
int main(void) { return descend(40); }
