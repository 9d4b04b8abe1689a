// A buffer overflow that cannot reach its neighbour.
//
// `strcpy` writes far past the end of `name`. In an ordinary build the next object on the heap is the
// account, and the guest becomes an administrator. To see that, run it with `--checks none --single-heap`.
// With pools, the names and the accounts are apart, so the overflow can only ever touch names.
//
// oracle: none, as the overflow is undefined in C
// stdout: guest, with a name of 23 letters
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

  strcpy(name, "Wolfeschlegelsteinhause");

  printf("%s, with a name of %zu letters\n", account->is_administrator ? "ADMINISTRATOR" : "guest", strlen(name));
  return 0;
}
