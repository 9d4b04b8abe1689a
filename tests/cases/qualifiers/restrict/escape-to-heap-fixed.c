// The caller stores the pointer, once the restricted parameter's scope is over.
// poolc: check --qualifiers restrict
#include <stdlib.h>

struct parser { char *position; int depth; };

static void reset(struct parser *parser, char *restrict text) {
  text[0] = '\0';
  parser->depth = 0;
}

int main(void) {
  struct parser *parser = malloc(sizeof *parser);
  char *text = malloc(64);
  reset(parser, text);
  parser->position = text;
  return *parser->position;
}
