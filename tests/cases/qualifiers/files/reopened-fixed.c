// The result of `freopen` is tested, or is not used.
// poolc: check --qualifiers files
#include <stdio.h>

int main(void) {
  freopen("in", "r", stdin);
  FILE *file = fopen("a", "w");
  if (!file) return fgetc(stdin);
  file = freopen("b", "r", file);
  if (!file) return 1;
  return fgetc(file);
}
