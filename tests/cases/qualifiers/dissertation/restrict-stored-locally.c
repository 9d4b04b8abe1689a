// Foster, Example 4: a restricted pointer passes through memory that ends with its scope. Accepted.
// poolc: check --qualifiers restrict

void reset(int *counter) {
  int *restrict only = counter;
  int *slot = only;
  int **indirect = &slot;
  **indirect = 0;
}
