// A restricted buffer is also reached through the field that it came from.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <stdlib.h>

struct vector { double *items; int count; };

static void scale(struct vector *vector, double factor) {
  double *restrict items = vector->items;
  for (int i = 0; i < vector->count; i++) {
    double item = vector->items[i]; // <- here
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
