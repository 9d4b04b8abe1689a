// Input goes through tables, streams and conversions to a format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

static int compare(const void *left, const void *right) { return strcmp(left, right); }

int main(int argc, char **argv) {
  char *text = argv[1], *written, buffer[80], folder[80];
  void *root = NULL;
  size_t size;
  wchar_t wide[8] = {0};
  printf(*(char **)tsearch(text, &root, compare)); // <- here
  hsearch((ENTRY){"key", text}, ENTER);
  printf(hsearch((ENTRY){"key"}, FIND)->data); // <- here
  fputs(text, open_memstream(&written, &size));
  printf(written); // <- here
  fprintf(fmemopen(buffer, sizeof buffer, "w"), "%s", text);
  printf(buffer); // <- here
  mbtowc(wide, text, 1);
  wprintf(wcsdup(wide)); // <- here
  printf(getcwd(folder, sizeof folder)); // <- here
}
