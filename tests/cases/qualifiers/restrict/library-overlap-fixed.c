// Library functions copy between parts of an array that do not overlap.
// poolc: check --qualifiers restrict
#include <stdio.h>
#include <string.h>

struct user { char name[40], alias[40]; };

void edit(struct user *user) {
  char text[80] = "abc";
  sprintf(text, "%p!", text);
  snprintf(user->name, 40, "%s!", user->alias);
  strcpy(text, &text[40]);
  memcpy(text, text + 4, 4);
  memmove(text, text + 1, 4);
}
