// Heap nodes share pointers with list heads that lie inside a struct.
#include <stdio.h>
#include <stdlib.h>

struct link { struct link *next; int *item; };
struct clinic { int id; struct link waiting, treated; };

static void append(struct link *at, int *item) {
  while (at->next) at = at->next;
  at->next = malloc(sizeof *at);
  *at->next = (struct link){NULL, item};
}

static int *pop(struct link *head) {
  struct link *first = head->next;
  int *item = first->item;
  head->next = first->next;
  free(first);
  return item;
}

int main(void) {
  struct clinic *clinic = calloc(1, sizeof *clinic);
  int ages[] = {30, 41, 52, 63};
  for (int round = 0; round < 1000; round++) {
    for (int i = 0; i < 4; i++) append(&clinic->waiting, &ages[i]);
    while (clinic->waiting.next) append(&clinic->treated, pop(&clinic->waiting));
    while (clinic->treated.next) clinic->id += *pop(&clinic->treated);
  }
  printf("%d\n", clinic->id);
  free(clinic);
}
