// Foster, Example 3: the outer restricted pointer is usable again after the scope of the inner. Accepted.
// poolc: check --qualifiers restrict

void count_up(int *counter) {
  int *restrict outer = counter;
  {
    int *restrict inner = outer;
    *inner += 1;
  }
  *outer += 4;
}
