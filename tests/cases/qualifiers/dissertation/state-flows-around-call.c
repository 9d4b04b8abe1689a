// Foster, Figure 4.2: two calls of a function with no effect on a location do not merge its states. Accepted.
// poolc: check --lattice parts/letters.lattice
// poolc: check --lattice parts/letters.lattice --aliases classes

static int stage, ticks;

static void tick(void) { ticks++; }

int main(void) {
  stage = ($a int)1;
  tick();
  assert_type(stage, $a int);
  stage = ($b int)2;
  tick();
  assert_type(stage, $b int);
  return 0;
}
