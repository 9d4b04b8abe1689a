#include <stdio.h>
#include <stdlib.h>

int main(void) {
  // One array points to both rows, so they share a pool.
  int *rows[2];
  for (int i = 0; i < 2; i++) rows[i] = calloc(4, sizeof(int));

  for (int i = 0; i <= 4; i++) rows[0][i] = 7; // One too many.

  printf("The second row starts with %d\n", rows[1][0]);
  return 0;
}
