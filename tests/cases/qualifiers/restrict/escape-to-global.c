// A restricted parameter is kept in a global.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

static char *last_word;

static void capitalise(char *restrict word) {
  word[0] &= ~0x20;
  last_word = word; // <- here
}

int main(void) {
  char word[] = "pool";
  capitalise(word);
  return 0;
}
