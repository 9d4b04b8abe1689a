#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct account {
  int is_administrator;
  int logins;
};

int main(void) {
  char *name = malloc(8);
  struct account *account = malloc(sizeof *account);
  account->is_administrator = 0;
  printf("Before: %s\n", account->is_administrator ? "administrator" : "guest");

  // 24 bytes, into room for 8.
  strcpy(name, "Wolfeschlegelsteinhause");

  printf("After:  %s\n", account->is_administrator ? "administrator" : "guest");
  return 0;
}
