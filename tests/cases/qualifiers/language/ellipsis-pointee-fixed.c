// A tainted string may come before the qualified `...`.
// poolc: check --qualifiers taint

int launch(const char *label, $untainted ...);

int main(int argc, char **argv) {
  return launch(argv[1], "--", "notes.txt");
}
