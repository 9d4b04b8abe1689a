// A constant return code tells the caller that the file was opened.
// poolc: check --qualifiers files
#include <stdio.h>

static int open_table(FILE **result) {
  *result = fopen("table.bin", "rb");
  if (!*result) return -1;
  return 0;
}

int main(void) {
  FILE *table;
  if (open_table(&table) != 0) return 1;
  int version = fgetc(table);
  fclose(table);
  return version != 1;
}
