// A tainted string comes out of `va_arg` and is used as a format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdarg.h>
#include <stdio.h>

static void print_all(const char *format, int count, ...) {
  va_list words;
  va_start(words, count);
  while (count-- > 0) {
    const char *word = va_arg(words, const char *);
    printf(word, format); // <- here
  }
  va_end(words);
}

int main(int argc, char **argv) {
  print_all("%s ", 2, "program", argv[0]);
  return 0;
}
