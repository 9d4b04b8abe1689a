// A file closed through a `void *` is flushed afterwards.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static void release(void *resource) { fclose((FILE *)resource); }

int main(void) {
  FILE *journal = fopen("journal", "w");
  if (!journal) return 1;
  fputs("commit\n", journal);
  release(journal);
  fflush(journal); // <- here
  return 0;
}
