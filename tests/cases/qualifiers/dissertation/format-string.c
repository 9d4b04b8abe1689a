// Foster, Figure 6.4: the environment reaches a format through two variables. Rejected.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  char *found = getenv("EDITOR");
  char *shown = found;
  printf(shown); // <- here
  return 0;
}
