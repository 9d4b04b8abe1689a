// A variable is written by name while a restricted pointer holds it.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

int main(void) {
  int total = 0;
  {
    int *restrict sum = &total;
    *sum += 4;
    total *= 2; // <- here
  }
  return total;
}
