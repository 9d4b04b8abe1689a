// What correct C does with pointers raises no alarm.
// poolc: run --checks exact
// poolc: run --checks exact -O0
// poolc: trace --quiet --checks exact
// stdout: 6 3 1
// stdout: 7 7 9
// stdout: 5 12
// stdout: 42 3
// stdout: tail hack
// stdout: 3 6
// stdout: 0 0 x
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

struct Range { int *begin, *end; };
struct Named { int id; char name[8]; int rank; };
struct First { char name[4]; int id; };
struct Base { int kind; };
struct Derived { struct Base base; int extra; };
struct Flexible { int length; char text[]; };
struct Hack { int length; char text[1]; };
struct Linked { uintptr_t both; int value; };

static void swap_bytes(void *a, void *b, size_t size) {
  for (char *p = a, *q = b; size--; p++, q++) {
    char byte = *p;
    *p = *q;
    *q = byte;
  }
}

static void one_past(void) {
  int *rows[2] = {malloc(16), malloc(16)}, sum = 0;
  for (int i = 0; i < 8; i++) rows[i / 4][i % 4] = i % 4;
  for (int *p = rows[0] + 4; p != rows[0];) sum += *--p;
  int *end = (int *)((uintptr_t)rows[0] + 16);
  struct Range a = {rows[0], rows[0] + 4}, b = {0};
  swap_bytes(&a, &b, sizeof a);
  printf("%d %d %d\n", sum, end[-1], b.end[-3]);
}

static int id_of(char *name) { return container_of(name, struct Named, name)->id; }

static void containers(void) {
  struct Named named = {7, "seven", 1}, copy;
  memcpy(&copy, container_of(named.name, struct Named, name), sizeof copy);
  struct First first = {"abc", 9};
  char *name = first.name;
  printf("%d %d %d\n", id_of(named.name), copy.id, ((struct First *)name)->id);
}

static int weigh(struct Base *base) { return base->kind + (base->kind == 2 ? ((struct Derived *)base)->extra : 4); }

static void prefixes(void) {
  struct Base *base = malloc(sizeof *base);
  struct Derived derived = {{2}, 10};
  base->kind = 1;
  printf("%d %d\n", weigh(base), weigh(&derived.base));
  free(base);
}

static void tags(void) {
  struct Base *base = malloc(sizeof *base);
  base->kind = 42;
  void *tagged = (void *)((uintptr_t)base | 3);
  printf("%d %d\n", ((struct Base *)((uintptr_t)tagged & ~3u))->kind, (int)((uintptr_t)tagged & 3));
  free((void *)((uintptr_t)tagged - 3));
}

static void trailing_arrays(void) {
  struct Flexible *flexible = malloc(sizeof *flexible + 5);
  struct Hack *hack = malloc(sizeof *hack + 20);
  strcpy(flexible->text, "tail");
  strcpy(hack->text + 10, "hack");
  printf("%s %s\n", flexible->text, &hack->text[10]);
}

static void exclusive_or(void) {
  struct Linked *nodes[5] = {0};
  for (int i = 1; i < 4; i++) (nodes[i] = malloc(sizeof **nodes))->value = i;
  for (int i = 1; i < 4; i++) nodes[i]->both = (uintptr_t)nodes[i - 1] ^ (uintptr_t)nodes[i + 1];
  int count = 0, sum = 0;
  for (struct Linked *before = 0, *at = nodes[1], *next; at; before = at, at = next, count++) {
    sum += at->value;
    next = (struct Linked *)(at->both ^ (uintptr_t)before);
  }
  printf("%d %d\n", count, sum);
}

static void alignment(void) {
  char *blocks[2] = {aligned_alloc(64, 64), aligned_alloc(64, 64)};
  _Alignas(32) char local[32];
  blocks[1][63] = local[31] = 'x';
  printf("%d %d %c\n", (int)((uintptr_t)blocks[1] % 64), (int)((uintptr_t)local % 32), blocks[1][63]);
}

int main(void) {
  one_past();
  containers();
  prefixes();
  tags();
  trailing_arrays();
  exclusive_or();
  alignment();
}
