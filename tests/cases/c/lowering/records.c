// Structs as values: arguments, results, choices and variadic arguments are all copies.
#include <stdarg.h>
#include <stdio.h>

typedef struct { int x, y; const char *name; } point;
struct empty {};
struct holder { struct empty nothing; int items[3]; union { int *p; char *q; }; struct { short s; }; };

static point make(int x, int y) { return (point){x, y, "made"}; }
static point flip(point p) { int x = p.x; p.x = p.y, p.y = x; return p; }
static point relay(point p) { return flip(p); }
static struct empty pass(struct empty e, int *n) { ++*n; return e; }
static struct holder hold(int n) { return (struct holder){.items = {n, n + 1, n + 2}, .s = -1}; }
static void show(point p) { printf("%s(%d, %d)\n", p.name, p.x, p.y); }

static int total(int count, ...) {
  va_list list, again;
  va_start(list, count);
  va_copy(again, list);
  int sum = 0;
  while (count--) {
    point p = va_arg(list, point);
    sum += p.x * p.y + (int)va_arg(list, double);
  }
  return sum + va_arg(again, point).x;
}

int main(void) {
  point a = make(1, 2), b = {3, 4, "b"}, row[3] = {0}, *next = row;
  a = flip(a);
  show(a), show(relay(b)), show(b);
  *next++ = a;
  *next++ = b = make(5, 6);
  row[2] = a.x > 1 ? flip(b) : a;
  for (int i = 0; i < 3; i++) show(row[i]);
  a = (point){a.y, a.x, "swapped"};
  show(a), show((a.x++, a)), show(({ point t = b; t.y = 0; t; }));
  point (*indirect)(point) = flip;
  show(indirect(indirect(make(7, 8))));
  int calls = 0;
  struct empty e = pass(pass((struct empty){}, &calls), &calls);
  printf("%d %zu %d %d %d\n", calls, sizeof e, hold(4).items[2], hold(0).s, total(2, a, 1.5f, b, 100.0));
}
