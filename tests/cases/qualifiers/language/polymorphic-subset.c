// `$_1` flows into `$_1_2`.
// poolc: check --lattice parts/secrecy.lattice
// exit: 1
// stderr: error\[qualifier\]

void append($_1_2 char *to, $_1 const char *from);
$secret char *password(void);
void show($public const char *text);

void combine(void) {
  char line[64] = "", suffix[] = "!";
  append(line, password());
  append(line, suffix);
  show(line); // <- here
}
