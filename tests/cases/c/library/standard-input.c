// Every way to read shares one position in standard input.
// stdin: 12 34
// stdin: a line that is longer than its buffer
// stdin: old style
// stdin: one:two
// stdin: raw bytes
// stdin: 5x
// oracle: gcc
#include <stdio.h>
#include <stdlib.h>

char *gets(char *);

int main(void) {
  int a, b;
  char line[16];
  int count = scanf("%d%d", &a, &b);
  printf("%d: %d %d, then %d\n", count, a, b, getchar());
  for (int i = 0; i < 3; i++) printf("[%s]", fgets(line, sizeof line, stdin));
  puts(gets(line));

  char *text = NULL;
  size_t capacity = 0;
  long length = getdelim(&text, &capacity, ':', stdin);
  printf("%ld %s\n", length, text);
  length = getline(&text, &capacity, stdin);
  printf("%ld %s", length, text);

  ungetc('>', stdin);
  ungetc('-', stdin);
  fwrite(line, 1, fread(line, 4, 3, stdin) * 4, stdout);
  count = scanf("%d%d", &a, &b);
  printf("%d: %d, then %c\n", count, a, getc_unlocked(stdin));
  printf("%d", getc(stdin));
  printf(" %d", feof(stdin));
  printf(" %d", getchar());
  printf(" %d %d", feof(stdin), ferror(stdin));
  ungetc(200, stdin);
  printf(" %d", feof(stdin));
  printf(" %d", getchar());
  printf(" %d %d %d\n", fgets(line, sizeof line, stdin) == NULL, scanf("%d", &a), (int)getline(&text, &capacity, stdin));
  free(text);

  count = fputc('x', stdin);
  printf("%d %d %d\n", count, ferror(stdin), fgetc(stdout));
}
