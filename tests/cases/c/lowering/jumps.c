// oracle: gcc
#include <setjmp.h>
#include <stdio.h>

static int interpret(const unsigned char *code) {
  static void *const operations[] = {&&add, &&twice, &&stop};
  static const int distances[] = {&&add - &&add, &&twice - &&add, &&stop - &&add};
  int value = 0;
  goto *operations[*code++];
add:
  value += 3;
  goto *(&&add + distances[*code++]);
twice:
  value *= 2;
  goto *operations[*code++];
stop:
  return value;
}

static int next(int *n) { return --*n; }

static int unrolled(int count) {
  int steps = 0, rounds = (count + 2) / 3;
  switch (count % 3) {
    case 0: do { steps++;
    case 2:      steps++;
    case 1:      steps++;
            } while (next(&rounds) > 0);
  }
  return steps;
}

static int into_dead_code(int n) {
  switch (n) {
    if (0) { case 1: n += 10; } else { case 2 ... 4: n += 100; }
    while (0) { default: n += 1000; }
  }
  if (n > 1000) goto inside;
  if (0 && n) { inside: n = -n; }
  return n;
}

static struct { int depth; jmp_buf back; } state;
static void dive(int n) { state.depth++; if (n) dive(n - 1); else longjmp(state.back, state.depth); }

int main(void) {
  printf("%d %d %d\n", interpret((const unsigned char[]){0, 1, 0, 1, 2}), unrolled(7), unrolled(9));
  printf("%d %d %d\n", into_dead_code(1), into_dead_code(3), into_dead_code(5));
  switch (setjmp(state.back)) {
    case 0: dive(2);
    case 3: printf("three\n"); dive(0);
    default: printf("%d\n", state.depth);
  }
  int sum = 0;
  for (int i = 0; i < 9; i++) sum += ({ if (i == 2) continue; if (i == 5) break; i; });
  printf("%d\n", sum);
}
