// A length is worked out once, where its type is written.
#include <alloca.h>
#include <stdio.h>
#include <stdlib.h>

static int trace(int, int[*][*]);
static int trace(int n, int matrix[static n][n]) {
  int sum = 0;
  for (int i = 0; i < n; i++) sum += matrix[i][i];
  return sum + (int)sizeof *matrix;
}

int main(void) {
  int n = 3;
  typedef int row[n++];
  row rows[n];
  n = 100;
  printf("%zu %zu %zu\n", sizeof(row), sizeof rows, sizeof(char[n][2]));

  int side = 3, square[side][side];
  for (int i = 0; i < side * side; i++) square[i / side][i % side] = i;
  int (*cursor)[side] = square;
  cursor += 2;
  printf("%d %d %d\n", trace(side, square), (*cursor)[1], (int)(cursor - square));

  double (*heap)[side] = malloc(sizeof(double[2][side]));
  heap[1][2] = 2.5;
  printf("%g\n", ((double (*)[side * 2])heap)[0][5]);
  free(heap);

  long total = 0;
  for (int i = 1; i < 3000; i++) {
    char scratch[i % 7 + 4000];
    scratch[i] = 1;
    if (i % 2) continue;
    total += sizeof scratch + scratch[i];
  }
  int *kept[3];
  for (int i = 0; i < 3; i++) *(kept[i] = alloca(sizeof(int))) = i + 1;
  printf("%ld %d\n", total, *kept[0] + *kept[1] + *kept[2]);
}
