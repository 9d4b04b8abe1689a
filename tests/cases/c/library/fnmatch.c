// oracle: gcc
#define _GNU_SOURCE
#include <fnmatch.h>
#include <stdio.h>

int main(void) {
  const char *patterns[] = {"", "*", "*.c", "?*", "*/*", "*/.*", "a*b*c", "[a-c]*", "[!a]*", "[^.]*", "[]a]", "[a-]",
                            "[", "\\*", "[\\]]", "[[:alpha:]]*", "a[/]b", "a?b", "a", "*a*a*a*a*a*a*a*a*a*a*a*a*b"};
  const char *texts[] = {"", "a", "A.C", ".c", "a.c", "a/b", "a/.b", "abxbc", "]", "-", "[", "*", "\\a",
                         "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"};
  int flags[] = {0, FNM_PATHNAME, FNM_PATHNAME | FNM_PERIOD, FNM_NOESCAPE, FNM_CASEFOLD, FNM_LEADING_DIR};
  for (int p = 0; p < 20; p++) {
    for (int f = 0; f < 6; f++) {
      for (int t = 0; t < 14; t++) putchar(fnmatch(patterns[p], texts[t], flags[f]) ? '.' : 'x');
      putchar(' ');
    }
    puts(patterns[p]);
  }
}
