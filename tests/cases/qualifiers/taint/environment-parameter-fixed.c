// Tainted data may choose between constant formats.
// poolc: check --qualifiers taint
#include <stdio.h>

int main(int argc, char **argv, char **envp) {
  for (char **entry = envp; *entry; entry++) {
    printf(**entry == '_' ? "private %s" : "public %s", *entry);
    putchar('\n');
  }
  return 0;
}
