// Foster, Example 5, without `restrict`: the elements share a class, so the update is weak. Rejected.
// poolc: check --lattice parts/latch.lattice --aliases classes
// exit: 1
// stderr: error\[qualifier\]

typedef int latch;
static void take($free latch *it) { change_type(*it, $held latch); }
static void drop($held latch *it) { change_type(*it, $free latch); }

static $free latch latches[8];
static int hits[8];

int main(int argc, char **argv) {
  int i = argc % 8;
  latch *one = &latches[i];
  take(one);
  hits[i]++;
  drop(one); // <- here
  return 0;
}
