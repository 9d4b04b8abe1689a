// The result of `fopen` is tested in the condition that assigns it.
// poolc: check --qualifiers files
#include <stdio.h>

int main(void) {
  char line[80];
  FILE *settings;
  if ((settings = fopen("settings.ini", "r")) == NULL) return 1;
  while (fgets(line, sizeof line, settings)) fputs(line, stdout);
  fclose(settings);
  return 0;
}
