// Pointers to themselves, free lists threaded through objects, and structs that point at each other.
#include <stdio.h>
#include <stdlib.h>

static void *self = &self;
static void *ring[3] = {&ring[1], &ring[2], &ring[0]};

struct owner { struct pet *pet; const char *name; };
struct pet { struct owner *owner; struct pet **home; void **loop; };

static void *free_list;
static void *take(size_t size) {
  void *block = free_list;
  if (!block) return malloc(size);
  free_list = *(void **)block;
  return block;
}
static void give(void *block) {
  *(void **)block = free_list;
  free_list = block;
}

int main(void) {
  void **at = ring;
  for (int i = 0; i < 7; i++) at = *at;
  printf("%d %d\n", **(void ***)self == self, (int)(at - ring));

  struct owner owner = {malloc(sizeof(struct pet)), "Kim"};
  *owner.pet = (struct pet){&owner, &owner.pet, NULL};
  owner.pet->loop = (void **)&owner.pet->loop;
  printf("%s %d\n", (*owner.pet->home)->owner->name, *(void **)*owner.pet->loop == owner.pet->loop);

  struct point { double x, y; } *first = take(sizeof *first), *again;
  first->x = 1;
  give(first);
  again = take(sizeof *again);
  again->y = 2;
  printf("%d %g\n", again == first, again->y);

  int n = 5, *p1 = &n, **p2 = &p1, ***p3 = &p2, ****p4 = &p3, *****p5 = &p4, ******p6 = &p5, *******p7 = &p6,
      ********p8 = &p7, *********p9 = &p8;
  printf("%d\n", *********p9);
}
