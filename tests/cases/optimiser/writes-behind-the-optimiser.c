// Loads are not reused across the library's and the host's writes, nor across a union's other member.
// stdin: 42
// stdout: 1 42 2 1 7 1065353216 3
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int calls;
static int ascending(const void *a, const void *b) { return calls++, *(const int *)a - *(const int *)b; }

int main(void) {
  int *cells = malloc(2 * sizeof *cells), seven = 7;
  cells[0] = 1;
  printf("%d ", cells[0]);
  scanf("%d", cells);
  printf("%d ", cells[0]);
  cells[0] = 2, cells[1] = 1, calls = 0;
  printf("%d ", cells[0]);
  qsort(cells, 2, sizeof *cells, ascending);
  printf("%d ", calls ? cells[0] : -1);
  memcpy(cells, &seven, sizeof seven);
  union { int bits; float real; } pun = {5};
  pun.real = 1;
  struct { signed char low; short high; } narrow = {(signed char)(cells[0] + 250), 2}, copy = narrow;
  printf("%d %d %d\n", cells[0], pun.bits, copy.low + copy.high);
}
