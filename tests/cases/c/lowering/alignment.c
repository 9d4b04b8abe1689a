#include <stdint.h>
#include <stdio.h>

struct line { _Alignas(64) int first; int *other; };

static char gap = 1;
static double samples[5] __attribute__((aligned(128))) = {1, 2, 3, 4, 5};
static _Alignas(32) char letter = 'q';
static struct line lines[2] = {{1, &lines[1].first}, {2}};
static double *third = &samples[2];

static int off(const void *p, uintptr_t align) { return (int)((uintptr_t)p % align); }

int main(void) {
  int n = 3;
  _Alignas(16) char buffer[3] = "hi";
  struct line local = {7, &n};
  _Alignas(64) short varying[n];
  varying[2] = 8;
  printf("%d %d %d %d %d %d\n", off(samples, 128), off(&letter, 32), off(lines, 64), off(buffer, 16), off(&local, 64),
         off(varying, 64));
  printf("%d %d %c %d %s %d %d\n", *&gap, (int)(*third + samples[4]), letter, *lines[0].other, buffer,
         local.first + *local.other, varying[2]);
}
