// Foster, section 6.3.1: one condition guards the lock and the unlock. Rejected there. poolc accepts it, since it
// follows an unchanged local flag.
// poolc: check --lattice parts/latch.lattice

typedef int latch;
static void take($free latch *it) { change_type(*it, $held latch); }
static void drop($held latch *it) { change_type(*it, $free latch); }
int is_shared(void);

static $free latch table;
static int entries;

int main(void) {
  int shared = is_shared();
  if (shared) take(&table);
  entries++;
  if (shared) drop(&table);
  assert_type(table, $free latch);
  return 0;
}
