// A token of a `restrict` parameter outlives the call.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <string.h>

char *kept;

int second(char *restrict text) {
  strtok(text, " ");
  kept = strtok(NULL, " "); // <- here
  return *kept;
}
