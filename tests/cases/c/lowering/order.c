// Where C leaves the order open, it is clang's. A value read before a later side effect keeps its value.
#include <stdio.h>

static int counter, table[8], slot;
static int say(int n) { printf("%d ", n); return n; }
static int bump(void) { return ++counter; }
static int move(void) { slot++; return 10; }
static void show(int a, int b, int c) { printf("-> %d %d %d\n", a, b, c); }

int main(void) {
  show(say(1), say(2), say(3));
  show(counter, bump(), counter);
  int *p = &table[1];
  show(*p, (table[1] = 7, 0), *p);
  show(say(1) + say(2) * say(3), say(0) && say(4), say(5) || say(6));
  table[say(2)] = say(9);
  table[slot] += move();
  table[slot] = move();
  show(table[0], table[1], table[2]);
  counter = 1;
  counter += bump();
  int i = 5, j = i++;
  show(counter, i, j);
  show(i, ({ i = 0; i; }), i);
  show(say(0) ? say(1) : say(2), i ? say(3) : 4, (say(5), say(6)));
  i = j = table[3] = 300;
  unsigned char narrow = 250;
  j = (narrow += 10);
  _Bool flag = 0;
  flag--;
  show(i, j, flag++);
  for (i = 0; i < 3 && say(i) < 2; say(100), i++)
    if (i == 0) continue;
    else say(-1);
  do {
    if (i++ == 2) continue;
    say(-2);
  } while (say(i) < 4);
  if (i && say(7) && i > 100 && say(8)) say(9);
  if (say(0)) say(1); else if (say(0)) say(2); else if (say(3)) say(4); else say(5);
  printf("\n");
}
