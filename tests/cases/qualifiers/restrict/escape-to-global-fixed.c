// A global keeps a value read through a restricted parameter.
// poolc: check --qualifiers restrict

static char last_initial;

static void capitalise(char *restrict word) {
  word[0] &= ~0x20;
  last_initial = word[0];
}

int main(void) {
  char word[] = "pool";
  capitalise(word);
  return 0;
}
