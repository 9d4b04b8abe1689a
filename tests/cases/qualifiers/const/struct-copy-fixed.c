// The destination of a struct copy is written.
// poolc: check --qualifiers const
// stderr: ^$

struct settings { int volume, brightness; };

void restore(struct settings *current, const struct settings *saved) {
  struct settings copy = *saved;
  if (copy.volume > 10) copy.volume = 10;
  *current = copy;
}
