// A write in one of two mutually recursive functions counts for both.
// poolc: check --qualifiers const
// stderr: ^$

static int inside(const char *rest);
static void keep(char *text);

static int outside(const char *text) { return !*text || (*text == '"' ? inside(text + 1) : outside(text + 1)); }
static int inside(const char *rest) { return *rest && (*rest == '"' ? outside(rest + 1) : inside(rest + 1)); }

static void mask(char *text) {
  if (!*text) return;
  *text = '*';
  keep(text + 1);
}

static void keep(char *text) {
  if (*text) mask(text + 1);
}

int main(void) {
  char line[] = "say \"hello\"";
  keep(line);
  return outside(line);
}
