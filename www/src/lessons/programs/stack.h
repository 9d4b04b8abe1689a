#pragma once

struct stack {
  int *items;
  int count;
};

void push(struct stack *stack, int item);
int pop(struct stack *stack);
