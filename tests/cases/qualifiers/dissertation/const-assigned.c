// Foster, section 6.1, the table of placements: a write through a pointer to `const`. Rejected, by C's own rules.
// poolc: check --qualifiers const
// exit: 1
// stderr: error\[c-type\]
// stderr: cannot be assigned
// stderr: const-assigned\.c:9:

void clear(const int *cell) {
  *cell = 0;
}
