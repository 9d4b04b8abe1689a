// Foster, Example 2: only the restricted pointer is used in its scope. Accepted.
// poolc: check --qualifiers restrict

int twice(int *source) {
  int *restrict only = source;
  int once = *only;
  return once + *only;
}
