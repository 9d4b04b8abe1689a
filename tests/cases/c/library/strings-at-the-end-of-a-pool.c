// The functions that read eight bytes at a time stop at a pool's last byte, from every alignment and at every length.
// stdout: 0 0 0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int mistakes(char *end) {
  int wrong = 0;
  for (int length = 0; length < 32; length++) {
    char *text = end - 1 - length, same[40] = {0};
    for (int i = 0; i < length; i++) text[i] = same[i] = i % 2 ? 0x80 + i : 1 + i;
    text[length] = 0;
    wrong += strlen(text) != length || strcmp(text, same) || strcmp(same, text);
    wrong += strchr(text, 0) != end - 1 || strchr(text, 'z') || memchr(text, 'z', length + 1);
    wrong += memchr(text, 0, 1000) != end - 1 || memchr(text, 0, length);
    for (int i = 0; i < length; i++) {
      wrong += strchr(text, text[i]) != text + i || memchr(text, text[i], length) != text + i;
      same[i] = '\xff';
      wrong += strcmp(text, same) >= 0 || strcmp(same, text) <= 0;
      same[i] = text[i];
    }
  }
  return wrong;
}

static char global[32];

int main(void) {
  char local[32];
  printf("%d %d %d\n", mistakes(global + 32), mistakes(local + 32), mistakes((char *)malloc(32) + 32));
}
