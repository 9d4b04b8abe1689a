// A pointer derived from a restricted one stays in its block, and only an index leaves.
// poolc: check --qualifiers restrict

int main(void) {
  int scores[4] = {3, 9, 4, 1};
  int best;
  {
    int *restrict row = scores;
    int *highest = row;
    for (int *at = row; at < row + 4; at++)
      if (*at > *highest) highest = at;
    best = (int)(highest - row);
  }
  return scores[best];
}
