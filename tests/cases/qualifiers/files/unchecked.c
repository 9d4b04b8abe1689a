// The result of `fopen` is read without a test for null.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  char line[80];
  FILE *settings;
  settings = fopen("settings.ini", "r");
  while (fgets(line, sizeof line, settings)) fputs(line, stdout); // <- here
  fclose(settings);
  return 0;
}
