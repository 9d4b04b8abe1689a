// A call that only reads leaves its loop, unless the loop may write what it reads.
// stdout: 5 2 2 7
#include <stdio.h>
#include <string.h>
int limit = 9;
static int room(const char *text) {
  int n = 0;
  while (text[n] && n < limit) n++;
  return n;
}
static int copy(char *to, const char *from, int argc) {
  int rounds = 0;
  for (size_t i = 0; i < strlen(from); i++, rounds++) to[i + 1] = i == argc ? 0 : 'x';
  return rounds;
}
int main(int argc, char **argv) {
  char text[16] = "hello", other[16], longer[16] = "abc";
  int apart = copy(other, text, argc), shrinking = 0, growing = 0;
  for (; shrinking < room(text); shrinking++) limit = 2;
  for (; growing < strlen(longer); growing++) if (growing < 4) strcat(longer, "x");
  printf("%d %d %d %d\n", apart, copy(text, text, argc), shrinking, growing);
}
