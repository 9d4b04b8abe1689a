// A copy of a struct carries the restricted pointer itself, within its scope.
// poolc: check --qualifiers restrict

struct slice { char *start; int length; };

int main(void) {
  char text[] = "north";
  char *restrict letters = text;
  struct slice whole = {letters, 5};
  struct slice part = whole;
  letters[0] = 'N';
  part.start[1] = 'O';
  return letters[1];
}
