// A restricted parameter is stored in an object of the caller's.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <stdlib.h>

struct parser { char *position; int depth; };

static void reset(struct parser *parser, char *restrict text) {
  text[0] = '\0';
  parser->depth = 0;
  parser->position = text; // <- here
}

int main(void) {
  struct parser *parser = malloc(sizeof *parser);
  char *text = malloc(64);
  reset(parser, text);
  return *parser->position;
}
