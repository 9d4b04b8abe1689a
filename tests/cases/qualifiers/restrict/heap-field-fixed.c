// The owner of a restricted buffer may still use its other fields.
// poolc: check --qualifiers restrict
#include <stdlib.h>

struct vector { double *items; int count; };

static void scale(struct vector *vector, double factor) {
  double *restrict items = vector->items;
  for (int i = 0; i < vector->count; i++) {
    double item = items[i];
    items[i] = item * factor;
  }
}

int main(void) {
  struct vector *vector = malloc(sizeof *vector);
  vector->items = calloc(4, sizeof(double));
  vector->count = 4;
  scale(vector, 0.5);
  return 0;
}
