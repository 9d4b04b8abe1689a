// `strcat` carries taint to its destination, and not back to its source.
// poolc: check --qualifiers taint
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
  printf(prefix);
  puts(line + strlen(prefix));
  return 0;
}
