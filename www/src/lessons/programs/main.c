#include <stdio.h>

#include "stack.h"

int main(void) {
  struct stack stack = {0};
  for (int i = 1; i <= 5; i++) push(&stack, i * i);
  while (stack.count > 0) printf("%d\n", pop(&stack));
  return 0;
}
