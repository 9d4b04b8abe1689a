// Tagged pointers, an xor list, aligned carving, handles through calls, and integers kept as pointers.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef uintptr_t value;
struct cons { value head, tail; };
static value number(int n) { return (value)n << 1 | 1; }
static value cons(value head, value tail) {
  struct cons *cell = malloc(sizeof *cell);
  cell->head = head;
  cell->tail = tail;
  return (value)cell | 2;
}
static int sum(value v) {
  if (v & 1) return (int)(v >> 1);
  if (!v) return 0;
  struct cons *cell = (struct cons *)(v & ~(value)3);
  return sum(cell->head) + sum(cell->tail);
}

struct xor_node { uintptr_t both; int key; };

static long long remember(const char *text) { return (long long)(intptr_t)text; }
static const char *recall(long long handle) { return (const char *)(intptr_t)handle; }

static void visit(void (*action)(uintptr_t), uintptr_t context) { action(context); }
static void bump(uintptr_t counter) { ++*(int *)counter; }

int main(void) {
  printf("%d\n", sum(cons(number(1), cons(cons(number(2), number(3)), 0))));

  struct xor_node nodes[4];
  for (int i = 0; i < 4; i++)
    nodes[i] = (struct xor_node){(i ? (uintptr_t)&nodes[i - 1] : 0) ^ (i < 3 ? (uintptr_t)&nodes[i + 1] : 0), i * i};
  for (struct xor_node *before = NULL, *at = nodes, *next; at; before = at, at = next) {
    printf("%d ", at->key);
    next = (struct xor_node *)(at->both ^ (uintptr_t)before);
  }

  char *block = malloc(200);
  double *aligned = (double *)(((uintptr_t)block + 63) & ~(uintptr_t)63);
  aligned[3] = 2.5;
  printf("%g %s\n", aligned[3], recall(remember("kept")));

  int counter = 0;
  visit(bump, (uintptr_t)&counter);
  void *boxes[3] = {(void *)(intptr_t)5, (void *)(intptr_t)-7, NULL};
  union { uintptr_t bits; int *pointer; } pun, other;
  pun.pointer = &counter;
  other.bits = pun.bits;
  printf("%d %d\n", *other.pointer, (int)(intptr_t)boxes[0] + (int)(intptr_t)boxes[1]);

  uintptr_t table[2] = {0, (uintptr_t)&counter};
  printf("%d\n", *(int *)table[1]);
  struct three { int a, b, c; } *odd = malloc(sizeof *odd), *next = malloc(sizeof *next);
  odd->a = next->a = 0;
  printf("%d\n", (uintptr_t)odd % 8 == 0 && (uintptr_t)next % 8 == 0);
}
