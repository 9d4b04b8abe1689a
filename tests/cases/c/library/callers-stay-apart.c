// Two buffers that pass through the same stdio functions keep their own pools.
// stdin: one
// stdin: two
// stdin: 1234
// stdout: 1 two 34
// exit: 134
// stderr: error\[pool-bounds\]
#include <stdio.h>
#include <stdlib.h>

static void use(char *text, FILE *file) {
  fgets(text, 8, stdin);
  fputs(text, file);
  fwrite(text, 1, 2, file);
  fprintf(file, "%s", text);
  sscanf(text, "%s", text + 8);
  fopen(text, "r");
}

int main(void) {
  char *first = malloc(16), *second = malloc(16);
  FILE *file = tmpfile();
  use(first, file);
  use(second, file);
  fread(first, 1, 2, stdin);
  fread(second, 1, 2, stdin);
  snprintf(first, 2, "%s", first + 8);
  snprintf(second + 2, 1, "%s", first);
  printf("%d %s %s\n", *first == 'o', second + 8, second);
  // In one pool, the second buffer would come right after the first.
  return first[24]; // <- here
}
