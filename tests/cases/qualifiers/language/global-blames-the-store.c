// The error is at the assignment, and not at the global that it is made to.
// poolc: check --qualifiers taint
// exit: 1
// stderr: ^error\[qualifier\]: `name` must be .*\n *--> .*:8:
#include <stdlib.h>
$untainted char *name;
int main(void) {
  name = getenv("NAME");
}
