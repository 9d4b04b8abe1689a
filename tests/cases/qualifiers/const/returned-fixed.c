// A parameter that is returned, and written by the caller, cannot be `const`.
// poolc: check --qualifiers const
// stderr: ^$

static const char *base_name(const char *path) {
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
