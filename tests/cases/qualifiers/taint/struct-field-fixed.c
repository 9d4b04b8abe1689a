// Input in one array of a struct leaves the other clean.
// poolc: check --qualifiers taint
#include <stdio.h>

struct form { char layout[16]; char answer[32]; };

int main(void) {
  struct form form = {"[%s]\n", ""};
  if (scanf("%31s", form.answer) != 1) return 1;
  printf(form.layout, form.answer);
  return 0;
}
