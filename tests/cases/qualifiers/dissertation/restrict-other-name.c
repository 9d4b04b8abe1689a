// Foster, Example 2: the pointer that a restricted one came from is used in its scope. Rejected.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

int twice(int *source) {
  int *restrict only = source;
  int once = *only;
  return once + *source; // <- here
}
