// A variable array's memory is released on every way out of its scope, and `alloca`'s is not.
// oracle: gcc
#include <alloca.h>
#include <stdio.h>

static int trace(int rows, int columns, int matrix[rows][columns][2]) {
  int sum = 0;
  for (int i = 0; i < rows; i++) sum += matrix[i][i][1];
  return sum + (int)sizeof matrix[0] + (int)(&matrix[2] - matrix);
}

static int mixed(int n) {
  int *kept[3];
  for (int i = 0; i < 3; i++) {
    int scratch[n];
    scratch[0] = i;
    kept[i] = alloca(sizeof(int));
    *kept[i] = scratch[0] + 1;
  }
  return *kept[0] * 100 + *kept[1] * 10 + *kept[2];
}

int main(void) {
  int n = 3, size = 1 << 16, rounds = 0;
  int matrix[n][n + 1][2], (*row)[n + 1][2] = matrix;
  for (int i = 0; i < n; i++, row++)
    for (int j = 0; j <= n; j++) (*row)[j][1] = 10 * i + j;
  n = 0;
  printf("%d %zu %d %d\n", trace(3, 4, matrix), sizeof matrix, row[-1][3][1], mixed(2));

  for (int i = 0; i < 300; i++) {
    char big[size];
    big[size - 1] = 1;
    if (i % 2) continue;
    rounds += big[size - 1];
  }
again:;
  char big[size];
  big[0] = 1;
  if ((rounds += big[0]) < 450) goto again;
  printf("%d %d\n", rounds, ({ int last[size]; last[5] = 6; last[5]; }));
}
