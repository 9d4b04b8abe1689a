// The third parameter of `main` is a source.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

int main(int argc, char **argv, char **envp) {
  for (char **entry = envp; *entry; entry++) {
    printf(*entry); // <- here
    putchar('\n');
  }
  return 0;
}
