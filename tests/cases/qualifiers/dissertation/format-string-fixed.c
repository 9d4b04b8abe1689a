// Foster, section 6.2: the environment is printed through a constant format. Accepted.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  char *found = getenv("EDITOR");
  char *shown = found;
  printf("%s", shown);
  return 0;
}
