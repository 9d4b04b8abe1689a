// Each class, as ranges of characters.
#include <ctype.h>
#include <limits.h>
#include <stdio.h>

int main(void) {
  int (*classes[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph, islower, isprint, ispunct, isspace, isupper, isxdigit, isascii};
  for (int i = 0; i < 13; i++) {
    for (int c = 0; c < 256; c++) {
      if (!classes[i](c) != !classes[i](c - 1)) printf(classes[i](c) ? " %d" : "-%d", classes[i](c) ? c : c - 1);
    }
    putchar('\n');
  }
  for (int c = '@'; c <= '{'; c++) printf("%c%c", tolower(c), toupper(c));
  printf("\n%d %d %d\n", toupper(EOF), tolower(0xc9), toascii(0xc1));
}
