// Each recursive call derives its restricted pointer from the caller's.
// poolc: check --qualifiers restrict

static void accumulate(long *restrict total, const long *step, int times) {
  if (times == 0) return;
  long amount = *step;
  *total += amount;
  accumulate(total, step, times - 1);
}

int main(void) {
  long total = 0, step = 5;
  accumulate(&total, &step, 4);
  return total != 20;
}
