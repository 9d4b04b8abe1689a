// A callback writes another object than the restricted one.
// poolc: check --qualifiers restrict

static int pending, finished;

static void on_step(void) {
  finished++;
}

static void drain(int *restrict work, void (*step)(void)) {
  for (; *work > 0; --*work) step();
}

int main(void) {
  pending = 3;
  drain(&pending, on_step);
  return finished;
}
