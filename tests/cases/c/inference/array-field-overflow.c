// An overflow of an array field stops before it reaches the pointer behind it.
// exit: 134
// stderr: error\[pool-bounds\].* in `strcpy`
#include <stdio.h>
#include <string.h>

struct user { char name[8]; const char *role; };

int main(void) {
  struct user user = {"", "guest"};
  strcpy(user.name, "far too long"); // <- here
  puts(user.role);
}
