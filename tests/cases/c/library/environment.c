// poolc: run --env A=1 --env LONG=x=y
// stdout: 1 x=y 1 1
// stdout: A=1 LONG=x=y
// stdout: A=2 B=new C=Put
// stdout: 1 1
// oracle: gcc
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

extern char **environ;

static void list(char **entries) {
  for (; *entries; entries++) printf("%s%c", *entries, entries[1] ? ' ' : '\n');
}

int main(int count, char **arguments, char **environment) {
  printf("%s %s %d %d\n", getenv("A"), getenv("LONG"), !getenv("LON"), count == 1 && !arguments[1]);
  list(environment);
  static char entry[] = "C=put";
  setenv("A", "2", 1), setenv("A", "3", 0), setenv("B", "new", 0), putenv(entry), unsetenv("LONG");
  entry[2] = 'P';
  list(environ);
  int is_refused = setenv("X=", "", 1) == -1 && errno == EINVAL;
  clearenv();
  printf("%d %d\n", is_refused, !getenv("A"));
}
