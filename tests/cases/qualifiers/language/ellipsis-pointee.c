// A qualifier on `...` reaches what the arguments point to, here with the built-in names.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]

int launch(const char *label, $untainted ...);

int main(int argc, char **argv) {
  return launch("editor", "--", argv[1]); // <- here
}
