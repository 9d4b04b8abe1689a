// A format is assembled from `getchar`, one character at a time.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  char word[32];
  int length = 0, c;
  while (length < 31 && (c = getchar()) > ' ') word[length++] = (char)c;
  word[length] = '\0';
  printf(word); // <- here
  return 0;
}
