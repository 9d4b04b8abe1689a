// A restricted parameter may be returned.
// poolc: check --qualifiers restrict

static char *terminate(char *restrict text, int length) {
  text[length] = '\0';
  return text;
}

int main(void) {
  char name[] = "report.txt";
  return *terminate(name, 6) != 'r';
}
