// Each path has its own mode.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(int count, char **words) {
  FILE *file = fopen("data", count > 1 ? "r" : "rb");
  if (file) fputc('x', file); // <- here
}
