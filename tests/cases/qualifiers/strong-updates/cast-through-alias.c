// Gedell and Hedin, section 5.1: a `bool` is written through one alias, and read as an `int` through the other.
// Rejected.
// poolc: check --lattice parts/numbers.lattice
// exit: 1
// stderr: error\[qualifier\]
#include <stdlib.h>

struct reading { int value; };

int main(void) {
  struct reading *sensor = malloc(sizeof *sensor);
  sensor->value = ($int int)-40;
  struct reading *display = sensor;
  display->value = ($bool int)1;
  return assert_type(sensor->value, $int int); // <- here
}
