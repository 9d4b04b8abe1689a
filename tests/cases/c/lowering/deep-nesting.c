// Statements that nest too deeply become jumps, and tall expressions are split.
#include <stdio.h>

#define X4(f, inner) f(f(f(f(inner))))
#define X32(f, inner) X4(f, X4(f, X4(f, X4(f, X4(f, X4(f, X4(f, X4(f, inner))))))))

static int calls, total;
static int count(int n) { calls++; return n; }

#define LEVEL(inner) \
  for (int i = 0; count(i) < 3; i++) { \
    if (i == 0) continue; \
    switch (i) { \
      case 2: total++; break; \
      default: if (count(0)) total = 0; else if (count(1) && count(1)) do { inner } while (count(0)); \
    } \
  }
#define CHOOSE(inner) (count(0) ? 0 : 1 + (count(1) && inner))
#define GROW(inner) (3 * (inner ^ seed) + cells[seed & 1])
#define ARM if (count(n--) == 0) return calls; else
#define ARMS ARM ARM ARM ARM ARM ARM ARM ARM ARM ARM

static int ladder(int n) { ARMS ARMS ARMS ARMS ARMS ARMS ARMS ARMS ARMS ARMS ARMS ARMS return -1; }

int main(void) {
  X32(LEVEL, total += 100;)
  printf("%d %d\n", total, calls);
  printf("%d", X32(CHOOSE, X32(CHOOSE, 1)));
  unsigned seed = (unsigned)calls, cells[2] = {5, 7};
  printf(" %d %u\n", calls, X32(GROW, X32(GROW, 1)));
  printf("%d", ladder(113));
  printf(" %d\n", ladder(500));
}
