// A parameter that goes to a callback that writes cannot be `const`.
// poolc: check --qualifiers const
// stderr: ^$

static int is_negative(const int *item) { return *item < 0; }
static void negate(int *item) { *item = -*item; }

static int test(const int *item, int (*predicate)(const int *)) {
  return predicate(item);
}

static void apply(int *item, void (*change)(int *)) { change(item); }

int main(void) {
  int offset = -3;
  if (test(&offset, is_negative)) apply(&offset, negate);
  return offset;
}
