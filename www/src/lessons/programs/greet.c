#include <stdio.h>

int main(int argc, char **argv) {
  char name[32];
  printf("What is your name? ");
  if (scanf("%31s", name) != 1) return 1;
  printf("%s, %s!\n", argc > 1 ? argv[1] : "Hello", name);
  return 0;
}
