// Two buffers that pass through the same functions of patterns, paths and searches keep their own pools.
// stdout: 7 7
// exit: 134
// stderr: error\[pool-bounds\]
#define _GNU_SOURCE
#include <err.h>
#include <fnmatch.h>
#include <libgen.h>
#include <regex.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int compare(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }

static int use(char *text) {
  regex_t regex;
  struct tm date;
  size_t count = 1;
  void *root = NULL;
  arc4random_buf(text, 16);
  strcpy(text, "a");
  warnx("%s", text);
  regerror(regcomp(&regex, text, 0), &regex, text + 8, 8);
  tsearch(text, &root, compare);
  return !regexec(&regex, text, 0, NULL, 0) + !fnmatch(text, text, 0) + !*strptime(text, text, &date) +
         (*basename(text) == 'a') + (*dirname(text) == '.') + !!lfind(text, text, &count, 1, compare) +
         (**(char **)tfind(text, &root, compare) == 'a');
}

int main(void) {
  char *first = malloc(16), *second = malloc(16);
  printf("%d %d\n", use(first), use(second));
  // In one pool, the second buffer would come right after the first.
  return first[24]; // <- here
}
