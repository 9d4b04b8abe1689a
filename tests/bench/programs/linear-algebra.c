// Dense floating-point kernels: a product of flat matrices, LU decomposition on row pointers, and a heat stencil on
// static two-dimensional grids.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int rows, cols;
    double *data;
} Matrix;

#define AT(m, i, j) ((m)->data[(i) * (m)->cols + (j)])

static Matrix *matrix_new(int rows, int cols) {
    Matrix *m = malloc(sizeof *m);
    if (!m || !(m->data = calloc((size_t)rows * cols, sizeof(double)))) exit(1);
    m->rows = rows;
    m->cols = cols;
    return m;
}

static void matrix_free(Matrix *m) {
    free(m->data);
    free(m);
}

static Matrix *matrix_random(int n, unsigned seed) {
    Matrix *m = matrix_new(n, n);
    for (int i = 0; i < n * n; i++) {
        seed = seed * 1664525u + 1013904223u;
        m->data[i] = (seed >> 8) / 16777216.0 - 0.5;
    }
    return m;
}

static Matrix *multiply(const Matrix *a, const Matrix *b) {
    Matrix *c = matrix_new(a->rows, b->cols);
    for (int i = 0; i < a->rows; i++) {
        for (int j = 0; j < b->cols; j++) {
            double sum = 0;
            for (int k = 0; k < a->cols; k++) sum += AT(a, i, k) * AT(b, k, j);
            AT(c, i, j) = sum;
        }
    }
    return c;
}

// Gaussian elimination with partial pivoting, which swaps row pointers.
static void decompose(double **a, int n) {
    for (int k = 0; k < n; k++) {
        int pivot = k;
        for (int i = k + 1; i < n; i++)
            if (fabs(a[i][k]) > fabs(a[pivot][k])) pivot = i;
        double *row = a[k];
        a[k] = a[pivot];
        a[pivot] = row;
        for (int i = k + 1; i < n; i++) {
            double factor = a[i][k] /= a[k][k];
            for (int j = k + 1; j < n; j++) a[i][j] -= factor * a[k][j];
        }
    }
}

static double log_determinant(const Matrix *m) {
    int n = m->rows;
    double **a = malloc(n * sizeof *a), sum = 0;
    if (!a) exit(1);
    for (int i = 0; i < n; i++) {
        if (!(a[i] = malloc(n * sizeof **a))) exit(1);
        memcpy(a[i], &AT(m, i, 0), n * sizeof **a);
    }
    decompose(a, n);
    for (int i = 0; i < n; i++) {
        sum += log(fabs(a[i][i]));
        free(a[i]);
    }
    free(a);
    return sum;
}

enum { HEIGHT = 200, WIDTH = 300 };
static float plate[HEIGHT][WIDTH], scratch[HEIGHT][WIDTH];

static void diffuse(float to[][WIDTH], float from[][WIDTH]) {
    for (int y = 1; y < HEIGHT - 1; y++)
        for (int x = 1; x < WIDTH - 1; x++)
            to[y][x] = 0.2f * (from[y][x] + from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1]);
}

static double heat(int steps) {
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) plate[y][x] = scratch[y][x] = y == 0 ? 100 : 20 + (x ^ y) % 7;
    for (int step = 0; step < steps; step += 2) {
        diffuse(scratch, plate);
        diffuse(plate, scratch);
    }
    double sum = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) sum += plate[y][x];
    return sum / (HEIGHT * WIDTH);
}

int main(int argc, char **argv) {
    int scale = argc > 1 ? atoi(argv[1]) : 100;
    int n = 30 + 5 * scale;
    Matrix *a = matrix_random(n, 1), *b = matrix_random(n, 2), *c = multiply(a, b);
    double trace = 0;
    for (int i = 0; i < n; i++) trace += AT(c, i, i);
    printf("trace %.6f\n", trace);
    printf("log determinants %.4f + %.4f = %.4f\n", log_determinant(a), log_determinant(b), log_determinant(c));
    printf("mean temperature %.4f\n", heat(25 * scale));
    matrix_free(a);
    matrix_free(b);
    matrix_free(c);
    return 0;
}
