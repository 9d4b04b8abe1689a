// A file is flushed, and then closed through a `void *`.
// poolc: check --qualifiers files
#include <stdio.h>

static void release(void *resource) { fclose((FILE *)resource); }

int main(void) {
  FILE *journal = fopen("journal", "w");
  if (!journal) return 1;
  fputs("commit\n", journal);
  fflush(journal);
  release(journal);
  return 0;
}
