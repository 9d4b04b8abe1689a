// `cleanup` runs on every way out of a scope, innermost first, after a result has been worked out.
#include <stdio.h>

static void done(int *n) { printf("%d ", *n); *n = -1; }
#define GUARD(name, value) __attribute__((cleanup(done))) int name = value

static int leave(int how) {
  GUARD(outer, 1);
  for (int i = 0; i < 2; i++) {
    GUARD(inner, 2);
    if (how == 0) continue;
    GUARD(late, 3);
    if (how == 1) break;
    if (how == 2) goto out;
    if (how == 3) return inner * 10 + late;
    switch (how) {
      case 4: { GUARD(chosen, 4); if (i) break; continue; }
    }
  }
  printf("end ");
out:
  return outer;
}

int main(void) {
  for (int how = 0; how < 5; how++) printf("= %d\n", leave(how));
  int turns = 0;
back:;
  GUARD(repeated, turns);
  if (++turns < 3) goto back;
  printf("= %d\n", ({ GUARD(value, 8); value + 1; }));
}
