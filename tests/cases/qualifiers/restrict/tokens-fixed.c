// `strtok` splits a `restrict` parameter.
// poolc: check --qualifiers restrict
#include <string.h>

char *kept;

int second(char *restrict text) {
  strtok(text, " ");
  char *word = strtok(NULL, " ");
  return *word;
}
