// A parameter that is returned as `const` could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `path` of `base_name` could point to `const`

static const char *base_name(char *path) { // <- here
  const char *base = path;
  for (; *path; path++)
    if (*path == '/') base = path + 1;
  return base;
}

static char *end_of_stem(char *name) {
  while (*name && *name != '.') name++;
  return name;
}

int main(void) {
  char path[] = "notes/today.txt";
  *end_of_stem(path) = '\0';
  return *base_name(path);
}
