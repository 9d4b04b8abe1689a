// Tokens of fixed text are formats, though an argument is split too.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <string.h>

static char *next(char *text) { return strtok(text, " "); }
static char *rest(void) { return strtok(NULL, ""); }

int main(int argc, char **argv) {
  char own[] = "a b";
  for (char *word = strtok(argv[1], " "); word; word = strtok(NULL, " ")) puts(word);
  printf(strtok(own, " "));
  printf(strtok(NULL, " "));
  next(argv[3]);
  printf("%s", next(NULL));
  printf("%s", rest());
}
