#include <stdio.h>
#include <stdlib.h>

union cell {
  int *pointer;
  int number;
};

int main(void) {
  union cell *cell = malloc(sizeof *cell);
  cell->pointer = malloc(sizeof(int));
  *cell->pointer = 7;
  printf("honest: %d\n", *cell->pointer);

  cell->number += 1000000; // Forges a pointer.
  printf("forged: %d\n", *cell->pointer);
  return 0;
}
