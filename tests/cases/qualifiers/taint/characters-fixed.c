// Text assembled from `getchar` is printed as data.
// poolc: check --qualifiers taint
#include <stdio.h>

int main(void) {
  char word[32];
  int length = 0, c;
  while (length < 31 && (c = getchar()) > ' ') word[length++] = (char)c;
  word[length] = '\0';
  printf("%s", word);
  return 0;
}
