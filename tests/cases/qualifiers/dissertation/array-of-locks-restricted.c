// Foster, Example 5: `restrict` regains the strong update on one element. Accepted.
// poolc: check --lattice parts/latch.lattice --aliases classes

typedef int latch;
static void take($free latch *it) { change_type(*it, $held latch); }
static void drop($held latch *it) { change_type(*it, $free latch); }

static $free latch latches[8];
static int hits[8];

int main(int argc, char **argv) {
  int i = argc % 8;
  latch *restrict one = &latches[i];
  take(one);
  hits[i]++;
  drop(one);
  return 0;
}
