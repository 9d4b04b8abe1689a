// A size class may round a request up past the limit of small objects. Growing such an object must move it.
// stdout: 1 2
#include <stdio.h>
#include <stdlib.h>
struct Point { double x, y, z; };
static struct Point *filled(int count, double x) {
  struct Point *points = malloc(count * sizeof *points);
  for (int i = 0; i < count; i++) points[i].x = x;
  return points;
}
int main(void) {
  struct Point *rows[2];
  for (int i = 0; i < 2; i++) rows[i] = filled(680, i + 1);
  rows[0] = realloc(rows[0], 1360 * sizeof(struct Point));
  for (int i = 680; i < 1360; i++) rows[0][i].x = 9;
  printf("%g %g\n", rows[0][0].x, rows[1][0].x);
  fflush(stdout);
  free(rows[0]);
  free(rows[1]);
}
