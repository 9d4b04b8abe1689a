// Locals whose addresses reach a caller, a global, or a later round of a recursion.
#include <stdio.h>
#include <string.h>

struct scope { const char *name; struct scope *outer; };
static struct scope *current;

static void show(void) {
  for (struct scope *scope = current; scope; scope = scope->outer) printf("%s%c", scope->name, scope->outer ? '<' : '\n');
}

static void nest(int depth) {
  char name[8];
  sprintf(name, "s%d", depth);
  struct scope scope = {name, current};
  current = &scope;
  if (depth < 3) nest(depth + 1);
  else show();
  current = scope.outer;
}

static void measure(int n, int *leaves) {
  int left = 1, right = 0;
  if (n > 1) {
    measure(n - 1, &left);
    measure(n - 2, &right);
  }
  *leaves = left + right;
}

static int is_odd(int n, int *steps);
static int is_even(int n, int *steps) {
  int own = 0, result = n ? is_odd(n - 1, &own) : 1;
  *steps = own + 1;
  return result;
}
static int is_odd(int n, int *steps) { return n ? is_even(n - 1, steps) : 0; }

static size_t length(int n) {
  char buffer[16];
  const char *text = "none";
  if (n) {
    sprintf(buffer, "%d", n);
    text = buffer;
  }
  return strlen(text);
}

int main(void) {
  nest(0);
  int leaves, steps, even = is_even(10, &steps);
  measure(15, &leaves);
  size_t sum = 0;
  for (int i = 0; i < 2000; i++) sum += length(i);
  printf("%d %d %d %zu\n", leaves, even, steps, sum);
}
