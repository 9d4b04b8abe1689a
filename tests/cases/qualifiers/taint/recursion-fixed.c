// Recursion keeps the format and the tainted text apart.
// poolc: check --qualifiers taint
#include <stdio.h>

static void repeat(const char *format, const char *text, int times) {
  if (times == 0) return;
  printf(format, text);
  repeat(format, text, times - 1);
}

int main(int argc, char **argv) {
  if (argc > 1) repeat("%s\n", argv[1], 3);
  return 0;
}
