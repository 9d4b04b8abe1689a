// A local whose address escapes is allocated where it is first needed, once in a call, on whichever path that is.
// stdout: 25 -1 10
// stdout: 11 31 -1
// stdout: 21 41 14
// stdout: -1 41 14
#include <stdio.h>

static int *kept;

static int through_kept(int *address, int more) {
  int *before = kept;
  kept = address;
  int result = *kept += more;
  kept = before;
  return result;
}

static int in_one_arm(int depth) {
  int local;
  if (depth == 0) return 0;
  if (depth % 2) {
    local = depth;
    through_kept(&local, in_one_arm(depth - 1));
    return local;
  }
  return in_one_arm(depth - 1);
}

static int in_a_loop(int rounds) {
  int local;
  for (int i = 0; i < rounds; i++) {
    if (i == 0) local = 0;
    if (through_kept(&local, i) > 100 || i == rounds - 1) return local;
  }
  return -1;
}

static int in_two_cases(int way) {
  int local;
  switch (way) {
  case 0: local = 10;
  case 1:
    if (way) local = 20;
    return through_kept(&local, 1);
  }
  return -1;
}

static int after_a_jump(int way) {
  int local;
  if (way) goto inside;
  local = 30;
inside:
  if (way) local = 40;
  return through_kept(&local, 1);
}

static int beside_an_array(int count) {
  int local;
  if (count == 0) return -1;
  {
    int array[count];
    array[0] = 3;
    local = through_kept(array, 1);
    through_kept(&local, 1);
  }
  int array[count];
  for (int i = 0; i < count; i++) array[i] = 9;
  return through_kept(array, 0) + through_kept(&local, 0);
}

int main(void) {
  printf("%d %d %d\n", in_one_arm(9), in_a_loop(0), in_a_loop(5));
  for (int way = 0; way < 3; way++) printf("%d %d %d\n", in_two_cases(way), after_a_jump(way), beside_an_array(way * 4));
}
