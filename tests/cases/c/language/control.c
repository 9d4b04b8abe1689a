// Switches, jumps of every kind, and cleanup functions.
#include <stdio.h>

static const char *kind(long long value) {
  switch (value) {
  default: return "other";
  case -5 ... -1: return "negative";
  case 'a' ... 'z': case '_': return "letter";
  case 1LL << 40: return "huge";
  }
}

static int unrolled(int count) {
  int steps = 0;
  switch (count % 3) {
    do {
    case 0: steps++, count--;
    case 2: steps++, count--;
    case 1: steps++, count--;
    } while (count > 0);
  }
  return steps;
}

static int interpret(const char *code) {
  static void *const operations[] = {&&stop, &&increment, &&twice};
  static const int distances[] = {&&stop - &&stop, &&twice - &&stop};
  int value = 0;
  goto *operations[*code++ - '0'];
increment:
  value++;
  goto *operations[*code++ - '0'];
twice:
  value *= 2;
  goto *(value < 10 ? &&stop + distances[1] : operations[*code++ - '0']);
stop:
  return value;
}

static void release(int *name) { printf("release %d\n", *name); }

static int guarded(void) {
  __attribute__((cleanup(release))) int outer = 1;
  for (int i = 2; i < 5; i++) {
    int inner __attribute__((cleanup(release))) = i;
    if (i == 2) continue;
    if (i == 3) goto out;
  }
out:
  return outer++;
}

#define FIND(limit) ({ __label__ found; int i = 0; for (;; i++) if (i * i > limit) goto found; found: i; })

int main(void) {
  printf("%s %s %s %s\n", kind(-3), kind('q'), kind(1LL << 40), kind(0));
  printf("%d %d %d\n", unrolled(7), interpret("11210"), FIND(10) + FIND(50));
  printf("%d\n", guarded());
  int i = 5;
  goto inside;
  for (i = 0; i < 7; i++)
    if (0) inside: printf("entered at %d\n", i);
  unsigned char byte = 255;
  switch (byte) { case -1: puts("wrong"); break; case 255: puts("promoted"); }
}
