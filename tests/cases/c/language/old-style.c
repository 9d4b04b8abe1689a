// C as it was written before prototypes.
// stderr: warning\[c-warning\]: `malloc` is called without being declared
// stderr: no type is given, so it is `int`

typedef enum { false, true } bool;
int tentative, tentative;
int later[];
static count = 3;
double half();
int narrow(char);

sum(a, b, c) char b; register short c; { return a + b + c; }
double half(x) float x; { return x / 2; }
int narrow(c) char c; { return c; }
char *pick(names, i) char *names[]; { return names[i]; }
nothing() { return; }
int later[2] = {4, 5};

main() {
  char *copy = malloc(strlen("old") + 1), *names[2];
  bool done = true;
  int nullptr = 1, alignof = 2, constexpr = 3, typeof_unqual = 4;
  extern tentative;
  strcpy(copy, "old");
  names[1] = copy;
  nothing();
  printf("%d %g %d %s %g\n", sum(1, 258, count), half(5.0f), narrow(321), pick(names, 1), sqrt(16));
  printf("%d %d %d %d\n", defined_below(2), tentative + later[1], (int)sizeof done, nullptr + alignof + constexpr + typeof_unqual);
  return 0;
}

defined_below(n) { return n * 21; }
