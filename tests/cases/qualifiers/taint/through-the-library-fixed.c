// Only fixed text goes through tables, streams and conversions to a format.
// poolc: check --qualifiers taint
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

static int compare(const void *left, const void *right) { return strcmp(left, right); }

int main(int argc, char **argv) {
  char *text = "text", *written, buffer[80], folder[80];
  void *root = NULL;
  size_t size;
  wchar_t wide[8] = {0};
  printf(*(char **)tsearch(text, &root, compare));
  hsearch((ENTRY){"key", text}, ENTER);
  printf(hsearch((ENTRY){"key"}, FIND)->data);
  fputs(text, open_memstream(&written, &size));
  printf(written);
  fprintf(fmemopen(buffer, sizeof buffer, "w"), "%s", text);
  printf(buffer);
  mbtowc(wide, text, 1);
  wprintf(wcsdup(wide));
  printf("%s", getcwd(folder, sizeof folder));
}
