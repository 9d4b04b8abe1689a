// A callback writes the object that its caller has restricted.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

static int pending, finished;

static void on_step(void) {
  pending = 0; // <- here
}

static void drain(int *restrict work, void (*step)(void)) {
  for (; *work > 0; --*work) step();
}

int main(void) {
  pending = 3;
  drain(&pending, on_step);
  return finished;
}
