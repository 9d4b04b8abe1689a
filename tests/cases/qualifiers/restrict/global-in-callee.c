// A callee reads the global that its caller has restricted.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

static int level = 1;

static int doubled(void) {
  return 2 * level; // <- here
}

static void boost(int *restrict value) { *value = doubled(); }

int main(void) {
  boost(&level);
  return level;
}
