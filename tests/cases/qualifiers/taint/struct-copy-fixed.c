// Copying a struct does not mix its fields.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <stdlib.h>

struct style { const char *heading; const char *title; int width; };

static struct style load(void) {
  struct style style = {"== %s ==\n", getenv("TITLE"), 72};
  return style;
}

int main(void) {
  struct style loaded = load();
  struct style narrow;
  narrow = loaded;
  narrow.width = 40;
  printf(narrow.heading, narrow.title);
  return 0;
}
