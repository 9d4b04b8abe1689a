// `environ` is ready without any call.
// poolc: run --env ONLY=this
// stdout: ONLY=this
#include <stdio.h>

extern char **environ;

int main(void) {
  for (char **entry = environ; *entry; entry++) puts(*entry);
}
