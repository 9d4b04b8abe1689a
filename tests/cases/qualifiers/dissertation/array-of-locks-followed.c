// Foster, Example 5, without `restrict`. Rejected there. poolc accepts it, since it follows an element while the index
// is unchanged.
// poolc: check --lattice parts/latch.lattice

typedef int latch;
static void take($free latch *it) { change_type(*it, $held latch); }
static void drop($held latch *it) { change_type(*it, $free latch); }

static $free latch latches[8];
static int hits[8];

int main(int argc, char **argv) {
  int i = argc % 8;
  take(&latches[i]);
  hits[i]++;
  drop(&latches[i]);
  return 0;
}
