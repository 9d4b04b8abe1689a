// A footer is written after the file is closed.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  FILE *report = fopen("report.txt", "w");
  if (!report) return 1;
  fputs("totals\n", report);
  fclose(report);
  fprintf(report, "%d rows\n", 0); // <- here
  return 0;
}
