// examples/matrix-multiply.pool.

#include <stdio.h>
#include <stdlib.h>

static void multiply(const double *left, const double *right, double *product, int n) {
  for (int i = 0; i < n; i++) {
    for (int j = 0; j < n; j++) {
      double sum = 0;
      for (int k = 0; k < n; k++) sum += left[i * n + k] * right[k * n + j];
      product[i * n + j] = sum;
    }
  }
}

static double *pattern(int n, int period) {
  double *matrix = malloc(n * n * sizeof *matrix);
  for (int i = 0; i < n * n; i++) matrix[i] = i % period - 2;
  return matrix;
}

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  double *product = malloc(n * n * sizeof *product);
  multiply(pattern(n, 7), pattern(n, 11), product, n);

  int trace = 0;
  for (int i = 0; i < n; i++) trace += (int)product[i * n + i];
  unsigned checksum = 0;
  for (int i = 0; i < n * n; i++) checksum = checksum * 31 + (int)product[i];
  printf("%d\n%d\n", trace, (int)checksum);
  return 0;
}
