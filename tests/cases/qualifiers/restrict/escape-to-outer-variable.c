// A pointer derived from a restricted one is kept in a variable of an outer block.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

int main(void) {
  int scores[4] = {3, 9, 4, 1};
  int *best;
  {
    int *restrict row = scores;
    int *highest = row;
    for (int *at = row; at < row + 4; at++)
      if (*at > *highest) highest = at;
    best = highest; // <- here
  }
  return *best;
}
