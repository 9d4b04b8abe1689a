// A program may still define functions named `assert_type` and `change_type`.
// stdout: 1 2
#include <stdio.h>

struct value { int type; };

static int assert_type(const struct value *value, int type) { return value->type == type; }
static void change_type(struct value *value, int type) { value->type = type; }

int main(void) {
  struct value value = {1};
  int was_first = assert_type(&value, 1);
  change_type(&value, 2);
  printf("%d %d\n", was_first, value.type);
  return 0;
}
