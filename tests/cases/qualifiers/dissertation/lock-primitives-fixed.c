// Foster, section 6.3.1: two locks go through the same primitives. The original needs macros for this. poolc accepts
// functions, since callers stay apart.
// poolc: check --lattice parts/latch.lattice

struct latch { int word; };
static void take($free struct latch *it) { change_type(*it, $held struct latch); }
static void drop($held struct latch *it) { change_type(*it, $free struct latch); }

static $free struct latch disk;
static $free struct latch network;

int main(void) {
  take(&disk);
  take(&network);
  drop(&network);
  drop(&disk);
  take(&disk);
  return 0;
}
