// Foster, section 6.3, the order of three points: a lock is used after paths that disagree on it. Rejected.
// poolc: check --lattice parts/latch-with-top.lattice
// exit: 1
// stderr: error\[qualifier\]

typedef int latch;
static void take($free latch *it) { change_type(*it, $held latch); }
int is_busy(void);

int main(void) {
  $free latch bus = 0;
  if (is_busy()) take(&bus);
  take(&bus); // <- here
  return 0;
}
