#include <stdio.h>
#include <stdlib.h>

struct node {
  int value;
  struct node *next;
};

static struct node *push(struct node *list, int value) {
  struct node *node = malloc(sizeof *node);
  node->value = value;
  node->next = list;
  return node;
}

static int sum(struct node *list) {
  int total = 0;
  for (; list; list = list->next) total += list->value;
  return total;
}

int main(void) {
  struct node *odds = NULL;
  struct node *evens = NULL;
  for (int i = 1; i <= 6; i++) {
    if (i % 2) odds = push(odds, i);
    else evens = push(evens, i);
  }
  // odds = evens;
  printf("odds %d, evens %d\n", sum(odds), sum(evens));
  return 0;
}
