// A recursive call makes the restricted parameter and the plain one the same.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

static void accumulate(long *restrict total, const long *step, int times) {
  if (times == 0) return;
  long amount = *step; // <- here
  *total += amount;
  accumulate(total, total, times - 1);
}

int main(void) {
  long total = 0, step = 5;
  accumulate(&total, &step, 4);
  return total != 20;
}
