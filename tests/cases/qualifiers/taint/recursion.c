// Recursion swaps two parameters, so the tainted one becomes the format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

static void repeat(const char *format, const char *text, int times) {
  if (times == 0) return;
  printf(format, text); // <- here
  repeat(text, format, times - 1);
}

int main(int argc, char **argv) {
  if (argc > 1) repeat("%s\n", argv[1], 3);
  return 0;
}
