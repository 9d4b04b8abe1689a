// Lines of input pass through a list on the heap.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct line { char *text; struct line *next; };

static struct line *push(struct line *rest, const char *text) {
  struct line *line = malloc(sizeof *line);
  line->text = strdup(text);
  line->next = rest;
  return line;
}

int main(void) {
  char buffer[80];
  struct line *input = NULL;
  struct line *formats = push(NULL, "> %s");
  while (fgets(buffer, sizeof buffer, stdin)) input = push(input, buffer);
  for (struct line *at = input; at; at = at->next) printf(at->text, formats->text); // <- here
  return 0;
}
