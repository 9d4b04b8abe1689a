// Qualifiers at every level need no lattice to run, and change neither sizes nor values.
// oracle: none, other compilers have no such qualifiers
// stdout: 7 14 3 1
#include <stdarg.h>
#include <stdio.h>

typedef $secret int pin;
struct user { $public char initial; pin code; char *$public *names; };
struct plain { char initial; int code; char **names; };

static $_1 int twice($_1 int value) { return 2 * value; }

static int first(int count, $public ...) {
  va_list rest;
  va_start(rest, count);
  int value = va_arg(rest, int);
  va_end(rest);
  return value;
}

int main(void) {
  struct user user = {'a', ($secret int)7, NULL};
  $secret int (*$public scale)($secret int) = twice;
  int $secret *const $public code = &user.code;
  int same = sizeof(struct user) == sizeof(struct plain) && sizeof($secret short) == sizeof(short);
  printf("%d %d %d %d\n", *code, scale(*code), first(1, 3), same);
  return 0;
}
