// Blocks of characters, of numbers and of structs with pointers.
#define _GNU_SOURCE
#include <memory.h>
#include <stdio.h>

struct entry { const char *name; int a, b; };

static int sign(int n) { return (n > 0) - (n < 0); }

int main(void) {
  char text[] = "0123456789abcdefghij", other[21];
  printf("%d %d\n", memcmp(memcpy(other, text, 21), text, 21), memcmp("a", "b", 0));
  for (int i = 0; i < 20; i += 3) {
    other[i] = '\xf0';
    printf("%d%d%d ", sign(memcmp(text, other, 20)), memcmp(text, other, i), bcmp(text, other, i + 1) != 0);
    other[i] = text[i];
  }
  printf("\n%s %d %s\n", (char *)memchr(text, 'h' + 256, 1000), !memchr(text, 'h', 17), (char *)memrchr(text, 'c', 20));
  printf("%s %d\n", (char *)memmem(text, 20, "hij", 3), !memmem(text, 19, "hij", 3));
  memmove(text + 2, text, 8);
  bcopy(text + 12, text + 10, 8);
  memset(mempcpy(other, "ab", 2), '-', 3);
  bzero(other + 8, 2);
  printf("%s %s ", text, other);
  *(char *)memccpy(other, "key=value", '=', 9) = 0;
  printf("%s %d\n", other, !memccpy(text, "abc", '=', 3));

  struct entry entries[3] = {{"first", 1, 2}, {"second", 3, 4}};
  memmove(entries + 1, entries, 2 * sizeof *entries);
  printf("%s %d %d\n", entries[2].name, memcmp(entries, entries + 1, sizeof *entries), !memcmp(entries, entries + 2, sizeof *entries));
  memset(entries, 0, sizeof *entries);
  printf("%d %s\n", entries[0].name == NULL, entries[1].name);

  void *(*copy)(void *, const void *, size_t) = memcpy;
  int from[2] = {7, 8}, to[2];
  copy(to, from, sizeof to);
  printf("%d\n", to[1]);
}
