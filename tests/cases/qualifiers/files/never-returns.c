// Each failed open is reported by a function that returns.
// poolc: check --qualifiers files
// exit: 1
// stderr: error\[qualifier\]
#include <err.h>
#include <stdio.h>

void die(const char *why);
void quit(void);
void stop(void);
static void require(FILE *file) { if (!file) warnx("d"); }

int main(void) {
  FILE *a = fopen("a", "r"), *b = fopen("b", "r"), *c = fopen("c", "r"), *d = fopen("d", "r"), *e = fopen("e", "r");
  if (!a) die("a");
  fgetc(a); // <- here
  if (!b) quit();
  fgetc(b); // <- here
  if (!c) stop();
  fgetc(c); // <- here
  require(d);
  fgetc(d); // <- here
  if (!e) warn("e");
  return fgetc(e); // <- here
}
