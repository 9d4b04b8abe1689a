// With a strict `-std`, the headers leave POSIX's names to the program.
// poolc: run -std=c99
// oracle: none, since the oracle is built without the option
// stdin: line
// stdout: 4
#include <stdio.h>

static int getline(char *line, int limit) {
  int length = 0;
  for (int c; length < limit && (c = getchar()) != EOF && c != '\n';) line[length++] = (char)c;
  return length;
}

int main(void) {
  char line[10];
  printf("%d\n", getline(line, 10));
}
