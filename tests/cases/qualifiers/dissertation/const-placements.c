// Foster, section 6.1, the table of placements: each allowed assignment. Accepted, with nothing more to make `const`.
// poolc: check --qualifiers const
// stderr: ^$

void plain(int *cell, int *other) {
  *cell = 1;
  cell = other;
  *cell = 2;
}

int to_constant(const int *cell, const int *other) {
  if (*cell == 0) cell = other;
  return *cell;
}

void fixed_pointer(int *const cell) { *cell = 3; }
int both(const int *const cell) { return *cell; }
