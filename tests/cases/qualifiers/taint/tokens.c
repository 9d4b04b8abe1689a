// Tokens of an argument are formats.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <string.h>

static char *next(char *text) { return strtok(text, " "); }
static char *rest(void) { return strtok(NULL, ""); }

int main(int argc, char **argv) {
  char own[] = "a b";
  for (char *word = strtok(argv[1], " "); word; word = strtok(NULL, " ")) puts(word);
  printf(strtok(argv[2], " ")); // <- here
  printf(strtok(NULL, " ")); // <- here
  next(argv[3]);
  printf(next(NULL)); // <- here
  printf(rest()); // <- here
}
