// Each failed open is reported by a function that never returns.
// poolc: check --qualifiers files
#include <err.h>
#include <stdio.h>

_Noreturn void die(const char *why);
void quit(void) __attribute__((noreturn));
[[noreturn]] void stop(void);
static void require(FILE *file) { if (!file) errx(1, "d"); }

int main(void) {
  FILE *a = fopen("a", "r"), *b = fopen("b", "r"), *c = fopen("c", "r"), *d = fopen("d", "r"), *e = fopen("e", "r");
  if (!a) die("a");
  fgetc(a);
  if (!b) quit();
  fgetc(b);
  if (!c) stop();
  fgetc(c);
  require(d);
  fgetc(d);
  if (!e) err(1, "e");
  return fgetc(e);
}
