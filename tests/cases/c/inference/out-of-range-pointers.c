// Correct C holds pointers that are outside their objects, and never uses them there.
#include <stdio.h>
#include <stdlib.h>

struct cell { int value; struct cell *next; char pad[5]; };
#define DELETED ((struct cell *)-1)

static double *one_based(int count) { return (double *)calloc(count, sizeof(double)) - 1; }

int main(void) {
  double *vector = one_based(5);
  for (int i = 1; i <= 5; i++) vector[i] = i;
  printf("%g\n", vector[1] + vector[5]);
  free(vector + 1);

  struct cell cells[3] = {{1}, {2}, {3}}, *table[3] = {cells, DELETED, NULL};
  int sum = 0;
  for (struct cell *at = cells + 2; at >= cells; at--) sum = sum * 10 + at->value;
  for (int i = 0; i < 3; i++) sum += table[i] && table[i] != DELETED ? table[i]->value : 1000;
  struct cell *nothing = NULL;
  printf("%d %d\n", sum, &nothing->next == (struct cell **)sizeof(int));
}
