// Foster, section 6.3, the order of three points: paths may disagree on a lock that is not used again. Accepted.
// poolc: check --lattice parts/latch-with-top.lattice

typedef int latch;
static void take($free latch *it) { change_type(*it, $held latch); }
int is_busy(void);

int main(void) {
  $free latch bus = 0;
  if (is_busy()) take(&bus);
  assert_type(bus, $either latch);
  return 0;
}
