// A caller ignores the code that says whether a file was opened.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static int open_table(FILE **result) {
  *result = fopen("table.bin", "rb");
  if (!*result) return -1;
  return 0;
}

int main(void) {
  FILE *table;
  open_table(&table);
  int version = fgetc(table); // <- here
  fclose(table);
  return version != 1;
}
