// The result of `freopen` is read without a test.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(void) {
  freopen("in", "r", stdin);
  FILE *file = fopen("a", "w");
  if (!file) return fgetc(stdin);
  file = freopen("b", "r", file);
  return fgetc(file); // <- here
}
