// `scanf` fills one field of a struct, which is then a format.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>

struct form { char layout[16]; char answer[32]; };

int main(void) {
  struct form form = {"[%s]\n", ""};
  if (scanf("%31s", form.answer) != 1) return 1;
  printf(form.answer); // <- here
  return 0;
}
