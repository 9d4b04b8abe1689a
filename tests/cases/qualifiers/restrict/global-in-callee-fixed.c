// A callee reads the global through the restricted pointer.
// poolc: check --qualifiers restrict

static int level = 1;

static int doubled(const int *value) { return 2 * *value; }

static void boost(int *restrict value) { *value = doubled(value); }

int main(void) {
  boost(&level);
  return level;
}
