// Taint follows a struct that is returned and assigned by value.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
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
  printf(narrow.title); // <- here
  return 0;
}
