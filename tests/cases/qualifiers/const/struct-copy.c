// The source of a struct copy could be `const`.
// poolc: check --qualifiers const
// stderr: warning\[qualifier\]: the parameter `saved` of `restore` could point to `const`

struct settings { int volume, brightness; };

void restore(struct settings *current, struct settings *saved) { // <- here
  struct settings copy = *saved;
  if (copy.volume > 10) copy.volume = 10;
  *current = copy;
}
