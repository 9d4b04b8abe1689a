// An array that is only read could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `values` of `sum` could point to `const`

int sum(int *values, int count) { // <- here
  int total = 0;
  for (int i = 0; i < count; i++) total += values[i];
  return total;
}

void clear(int *values, int count) {
  for (int i = 0; i < count; i++) values[i] = 0;
}
