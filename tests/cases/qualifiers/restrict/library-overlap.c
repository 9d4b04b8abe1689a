// Library functions read from where they write.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]
#include <stdio.h>
#include <string.h>

struct user { char name[40], alias[40]; };

void edit(struct user *user) {
  char text[80] = "abc";
  sprintf(text, "%s!", text); // <- here
  snprintf(user->name, 40, "%s!", user->name); // <- here
  strcpy(text, &text[0]); // <- here
  memcpy(text, text + 3, 4); // <- here
  memmove(text, text + 1, 4);
}
