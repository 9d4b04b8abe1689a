#include <alloca.h>
#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  int *numbers = calloc(4, sizeof *numbers);
  numbers[3] = 7;
  numbers = reallocarray(numbers, 5000, sizeof *numbers);
  numbers[4999] = 8;
  printf("%d %d %d\n", numbers[0], numbers[3], numbers[4999]);

  volatile size_t huge = 0x40000001;
  printf("%d ", !calloc(huge, 4));
  printf("%d %d ", errno == ENOMEM, !reallocarray(numbers, huge, 4));
  printf("%d %d %d\n", !malloc(huge * 3 + 0x3ffffff0), !realloc(numbers, -16), numbers[3]);
  free(numbers);
  free(NULL);

  size_t sizes[] = {1, 48, 100, 3000, 5000, 20000};
  for (size_t alignment = 8; alignment <= 4096; alignment *= 2) {
    int misses = 0;
    for (int i = 0; i < 6; i++) {
      char *a = aligned_alloc(alignment, sizes[i]);
      void *b;
      misses += posix_memalign(&b, alignment, sizes[i]) + (uintptr_t)a % alignment + (uintptr_t)b % alignment;
      a[sizes[i] - 1] = 1;
      free(b);
    }
    printf("%d", misses);
  }
  void *unused;
  printf(" %d %s\n", posix_memalign(&unused, 24, 8) == EINVAL, strcpy(alloca(6), "stack"));
}
