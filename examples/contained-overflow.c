// A buffer overflow that cannot reach its neighbour.
//
// `strcpy` writes far past the end of `name`. In an ordinary build the next object on the heap is the
// account, and the guest becomes an administrator. To see that, run it with `--checks none --single-heap`.
// With pools, names and accounts are apart, and the program stops before the copy leaves the pool of names.
//
// exit: 134
// stderr: error\[pool-bounds\].* in `strcpy`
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
  *account = (struct account){.is_administrator = 0, .logins = 1};

  strcpy(name, "Wolfeschlegelsteinhause"); // <- here

  printf("Welcome, %s.\n", account->is_administrator ? "administrator" : "guest");
  return 0;
}
