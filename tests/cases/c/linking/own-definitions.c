// A definition of a library name serves the program alone. `int optind;` is the library's variable.
// oracle: none, as other linkers let the program's definitions replace the library's
#include <stdio.h>

char *strdup(const char *);
int getopt(int, char *const *, const char *);
int optind, time;

size_t strlen(const char *text) { return 42; }
void *malloc(size_t bytes) { return NULL; }
void *memcpy(void *to, const void *from, size_t bytes) { return "own"; }

int main(void) {
  char *arguments[] = {"program", "-x", NULL};
  getopt(2, arguments, "x");
  printf("%zu %s %s %d %d\n", strlen("a"), strdup("copy"), (char *)memcpy(0, 0, 1), optind, time);
}
// stdout: 42 copy own 2 0
