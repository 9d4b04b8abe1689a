#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct account {
  int is_administrator;
};

static const char *role(struct account *account) {
  return account->is_administrator ? "administrator" : "guest";
}

int main(void) {
  char *name = malloc(8);
  struct account *account = malloc(sizeof *account);
  account->is_administrator = 0;
  printf("Before: %s\n", role(account));

  strcpy(name, "Wolfeschlegelsteinhause"); // Too long.

  printf("After:  %s\n", role(account));
  return 0;
}
