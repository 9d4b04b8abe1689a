// Each width of lane, at lengths on both sides of a whole number of vectors. Items past the length stay as they were.
// stdout: signed char 3465813695
// stdout: unsigned short 4235225929
// stdout: int 947854609
// stdout: unsigned 1442987832
// stdout: long long 3703003681
// stdout: float 696451154
// stdout: double 2026346839
#include <stdio.h>

#define TRY(T, step)                                                       \
  do {                                                                     \
    static T a[40], b[40];                                                 \
    unsigned hash = 0;                                                     \
    for (int n = 0; n <= limit; n++) {                                     \
      for (int i = 0; i < 40; i++) a[i] = i * 5 - 90, b[i] = 77 - i * n;   \
      for (int i = 0; i < n; i++) a[i] = step;                             \
      for (int i = 0; i < 40; i++) hash = hash * 31 + (int)a[i];           \
    }                                                                      \
    printf(#T " %u\n", hash);                                              \
  } while (0)

int main(void) {
  int limit = 36 + getchar();
  TRY(signed char, a[i] + b[i] + i);
  TRY(unsigned short, a[i] * 3 - b[i]);
  TRY(int, a[i] < b[i] ? i : b[i] >> 2);
  TRY(unsigned, a[i + 1] >> 3 ^ b[i]);
  TRY(long long, a[i] - b[i]);
  TRY(float, a[i] / 3 + i);
  TRY(double, -a[i] * b[i]);
}
