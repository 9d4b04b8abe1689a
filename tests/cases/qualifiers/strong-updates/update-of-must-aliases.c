// Gedell and Hedin, the closing example of section 7: a field goes from `nat` to `bool` for both of its names.
// Accepted.
// poolc: check --lattice parts/numbers.lattice
#include <stdlib.h>

struct slot { int content; };

int main(int argc, char **argv) {
  struct slot *writer = malloc(sizeof *writer);
  struct slot *reader = writer;
  writer->content = ($nat int)0;
  writer->content = ($bool int)1;
  return assert_type(reader->content, $bool int);
}
