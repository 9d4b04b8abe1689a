// A restricted local is returned.
// poolc: check --qualifiers restrict
// exit: 1
// stderr: error\[restrict\]

static char *terminate(char *buffer, int length) {
  char *restrict text = buffer;
  text[length] = '\0';
  return text; // <- here
}

int main(void) {
  char name[] = "report.txt";
  return *terminate(name, 6) != 'r';
}
