// The footer is written before the file is closed.
// poolc: check --qualifiers files
#include <stdio.h>

int main(void) {
  FILE *report = fopen("report.txt", "w");
  if (!report) return 1;
  fputs("totals\n", report);
  fprintf(report, "%d rows\n", 0);
  fclose(report);
  return 0;
}
