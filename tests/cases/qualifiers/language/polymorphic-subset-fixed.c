// `$_1_2` does not flow into `$_1`.
// poolc: check --lattice parts/secrecy.lattice

void append($_1_2 char *to, $_1 const char *from);
$secret char *password(void);
void show($public const char *text);

void combine(void) {
  char line[64] = "", suffix[] = "!";
  append(line, password());
  append(line, suffix);
  show(suffix);
}
