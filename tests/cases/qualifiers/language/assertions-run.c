// At run time `assert_type` evaluates its operand once, `change_type` keeps the value, and neither checks anything.
// oracle: none, other compilers have no such qualifiers
// stdout: 5 6
#include <stdio.h>

int main(void) {
  $shut int door = 5;
  change_type(door, $ajar int);
  int before = assert_type(door++, $shut int);
  printf("%d %d\n", before, door);
  return 0;
}
