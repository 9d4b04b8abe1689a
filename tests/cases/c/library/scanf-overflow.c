// A word that outgrows its buffer faults at the call.
// stdout: before
// exit: 134
// stderr: error\[pool-bounds\]
// stderr: \bscanf\b
// stdin: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
#include <stdio.h>

int main(void) {
  char word[8];
  puts("before");
  scanf("%s", word); // <- here
}
