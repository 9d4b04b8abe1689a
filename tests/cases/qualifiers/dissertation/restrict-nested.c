// Foster, Example 3: the outer restricted pointer is used in the scope of the inner. Rejected.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

void count_up(int *counter) {
  int *restrict outer = counter;
  {
    int *restrict inner = outer;
    *inner += 1;
    *outer += 2; // <- here
  }
  *outer += 4;
}
