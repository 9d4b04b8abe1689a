// Gedell and Hedin, the closing example of section 7, where the names only may alias: `nat` and `bool` have no join.
// Rejected.
// poolc: check --lattice parts/numbers.lattice
// exit: 1
// stderr: error\[qualifier\]
#include <stdlib.h>

struct slot { int content; };

int main(int argc, char **argv) {
  struct slot *writer = malloc(sizeof *writer);
  struct slot *reader = argc > 1 ? writer : malloc(sizeof *reader);
  reader->content = ($nat int)0;
  writer->content = ($nat int)0;
  writer->content = ($bool int)1;
  return assert_type(reader->content, $bool int); // <- here
}
