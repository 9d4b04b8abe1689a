// A variable is written by name once the restricted pointer's scope is over.
// poolc: check --qualifiers restrict

int main(void) {
  int total = 0;
  {
    int *restrict sum = &total;
    *sum += 4;
  }
  total *= 2;
  return total;
}
