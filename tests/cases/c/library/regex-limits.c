// oracle: none, since the limits are poolc's own
// stdout: 1 1 1 0
#include <regex.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  static char nested[5000];
  regex_t regex;
  memset(nested, '(', sizeof nested - 1);
  printf("%d ", regcomp(&regex, nested, REG_EXTENDED) == REG_ESPACE);
  printf("%d ", regcomp(&regex, "a{999}{999}{999}", REG_EXTENDED) == REG_ESPACE);
  printf("%d ", regcomp(&regex, "a{99999999999}", REG_EXTENDED) == REG_BADBR);
  memset(nested + 250, ')', 250);
  nested[500] = 0;
  printf("%d\n", regcomp(&regex, nested, REG_EXTENDED));
}
