// Two functions that only read what they pass to each other could both take `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `text` of `outside` could point to `const`
// stderr: warning\[qualifier\]: the parameter `rest` of `inside` could point to `const`

static int inside(char *rest);
static void keep(char *text);

static int outside(char *text) { return !*text || (*text == '"' ? inside(text + 1) : outside(text + 1)); } // <- here
static int inside(char *rest) { return *rest && (*rest == '"' ? outside(rest + 1) : inside(rest + 1)); }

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
