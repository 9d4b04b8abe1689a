// One function builds two lists, and each gets a pool of its own.
//
// `poolc build --emit pool examples/two-lists.c` shows `multiples` with a region parameter, and
// `--emit dot` draws the two pools.
//
// stdout: 3 6 9 12 15 (sum 45)
// stdout: 5 10 15 (sum 30)
#include <stdio.h>
#include <stdlib.h>

struct node {
  int value;
  struct node *next;
};

static struct node *multiples(int step, int limit) {
  struct node *head = NULL;
  for (int value = limit - limit % step; value > 0; value -= step) {
    struct node *node = malloc(sizeof *node);
    if (!node) exit(EXIT_FAILURE);
    *node = (struct node){value, head};
    head = node;
  }
  return head;
}

static void print_and_free(struct node *list) {
  int sum = 0;
  while (list) {
    struct node *next = list->next;
    printf("%d ", list->value);
    sum += list->value;
    free(list);
    list = next;
  }
  printf("(sum %d)\n", sum);
}

int main(void) {
  struct node *threes = multiples(3, 16);
  struct node *fives = multiples(5, 16);
  print_and_free(threes);
  print_and_free(fives);
  return 0;
}
