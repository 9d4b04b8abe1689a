// Resizing and aligning work for a pool's first objects, for those after them, and from the one kind to the other.
// stdout: 0 damaged, 0 misaligned
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int damaged(int count) {
  char *blocks[24];
  int wrong = 0;
  for (int i = 0; i < count; i++) blocks[i] = memset(malloc(8 + 5 * i), i + 1, 8 + 5 * i);
  for (int i = 0; i < count; i += 2) {
    blocks[i] = realloc(blocks[i], 200 + 300 * i);
    memset(blocks[i] + 8 + 5 * i, 99, 192 + 295 * i);
  }
  for (int i = 0; i < count; i++) {
    wrong += blocks[i][0] != i + 1 || blocks[i][7 + 5 * i] != i + 1;
    free(blocks[i]);
  }
  return wrong;
}

static int misaligned(size_t before, size_t alignment) {
  char *blocks[] = {malloc(before), malloc(alignment), NULL};
  free(blocks[1]);
  blocks[2] = aligned_alloc(alignment, alignment);
  blocks[2][alignment - 1] = 1;
  int wrong = (uintptr_t)blocks[2] % alignment != 0;
  free(blocks[0]);
  free(blocks[2]);
  return wrong;
}

int main(void) {
  int a = 0, b = 0;
  for (int count = 1; count <= 24; count++) a += damaged(count);
  for (size_t alignment = 16; alignment <= 4096; alignment *= 2) b += misaligned(24, alignment) + misaligned(64, alignment);
  printf("%d damaged, %d misaligned\n", a, b);
}
