// poolc: run
// poolc: run -O0
// exit: 134
// stderr: pool-bounds\]: a string has no '\\0' before its pool ends
#include <stdio.h>

int main(void) {
  char word[16] = "0123456789abcdef";
  printf("%s\n", word); // <- here
}
