// A parameter that goes only to a callback that reads could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `item` of `test` could point to `const`

static int is_negative(const int *item) { return *item < 0; }
static void negate(int *item) { *item = -*item; }

static int test(int *item, int (*predicate)(const int *)) { // <- here
  return predicate(item);
}

static void apply(int *item, void (*change)(int *)) { change(item); }

int main(void) {
  int offset = -3;
  if (test(&offset, is_negative)) apply(&offset, negate);
  return offset;
}
