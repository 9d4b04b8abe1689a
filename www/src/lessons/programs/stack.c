#include "stack.h"

#include <stdlib.h>

void push(struct stack *stack, int item) {
  stack->items = realloc(stack->items, (stack->count + 1) * sizeof item);
  if (!stack->items) abort();
  stack->items[stack->count++] = item;
}

int pop(struct stack *stack) {
  return stack->items[--stack->count];
}
