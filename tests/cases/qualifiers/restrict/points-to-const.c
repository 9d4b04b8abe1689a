// An object is written while a restricted pointer to `const` holds it.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

static int compare(const int *restrict left, int *right) {
  int before = *left;
  *right = 0; // <- here
  return before - *right;
}

int main(void) {
  int size = 12;
  return compare(&size, &size);
}
