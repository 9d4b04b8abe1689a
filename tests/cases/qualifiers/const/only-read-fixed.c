// Nothing is said of a `const` array, or of one that is written.
// poolc: check --qualifiers const
// stderr: ^$

int sum(const int *values, int count) {
  int total = 0;
  for (int i = 0; i < count; i++) total += values[i];
  return total;
}

void clear(int *values, int count) {
  for (int i = 0; i < count; i++) values[i] = 0;
}
