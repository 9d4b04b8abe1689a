// Other reads are allowed beside a restricted pointer to `const`.
// poolc: check --qualifiers restrict

static int compare(const int *restrict left, int *right) {
  int before = *left;
  return before - *right;
}

int main(void) {
  int size = 12;
  return compare(&size, &size);
}
