// Foster, section 4.3.1: a restricted pointer outlives its scope, and would be a second name in the next. Rejected.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

int main(void) {
  int cell = 0;
  int *leaked;
  {
    int *restrict first = &cell;
    leaked = first; // <- here
  }
  int *restrict second = &cell;
  *second = 1;
  return *leaked;
}
