// Foster, section 6.3.1: primitives written with `change_type`, and a lock taken twice. Rejected.
// poolc: check --lattice parts/latch.lattice
// exit: 1
// stderr: error\[qualifier\]

struct latch { int word; };
static void take($free struct latch *it) { change_type(*it, $held struct latch); }
static void drop($held struct latch *it) { change_type(*it, $free struct latch); }

static $free struct latch disk;
static $free struct latch network;

int main(void) {
  take(&disk);
  take(&network);
  drop(&network);
  take(&disk); // <- here
  return 0;
}
