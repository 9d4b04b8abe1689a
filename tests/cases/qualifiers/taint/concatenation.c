// `strcat` appends the environment to a format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  char prefix[] = "shell: ";
  char line[128];
  const char *shell = getenv("SHELL");
  if (!shell || strlen(shell) > 100) return 1;
  strcpy(line, prefix);
  strcat(line, shell);
  printf(line); // <- here
  return 0;
}
