// A copy of a struct carries a second pointer to a restricted object.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

struct slice { char *start; int length; };

int main(void) {
  char text[] = "north";
  struct slice whole = {text, 5};
  char *restrict letters = text;
  struct slice part = whole;
  letters[0] = 'N';
  part.start[1] = 'O'; // <- here
  return letters[1];
}
