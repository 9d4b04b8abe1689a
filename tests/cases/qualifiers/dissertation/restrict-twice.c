// Foster, section 4.3.1: one pointer is restricted twice, and the first name is used in the scope of the second.
// Rejected.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

int fetch(int *cell) {
  int *restrict first = cell;
  int *restrict second = cell;
  return *first; // <- here
}
