// The sequences are those of clang's wasm32-wasi.
#include <stdio.h>
#include <stdlib.h>

static void show(void) {
  for (int i = 0; i < 70; i++) {
    int first = rand();
    long second = random(), third = lrand48();
    if (i % 23 == 0) printf("%d %ld %ld\n", first, second, third);
  }
}

int main(void) {
  show();
  unsigned seeds[] = {0, 1, 42, 4000000000};
  for (int i = 0; i < 4; i++) {
    srand(seeds[i]), srandom(seeds[i]), srand48(seeds[i]);
    show();
  }
  unsigned short state[7] = {1, 2, 3, 4, 5, 6, 7};
  printf("%.17g ", drand48());
  printf("%ld ", mrand48());
  printf("%.17g ", erand48(state));
  printf("%ld ", nrand48(state));
  printf("%ld ", jrand48(state));
  printf("%d ", seed48(state)[2]);
  printf("%ld ", lrand48());
  lcong48(state);
  printf("%ld\n", lrand48());
}
