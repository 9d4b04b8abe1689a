// Taint survives a cast to `void *` and back.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>

struct job { const char *banner; const char *user; };

static void run(void *context) {
  struct job *job = (struct job *)context;
  printf(job->user); // <- here
}

int main(void) {
  struct job job = {"job of %s\n", getenv("USER")};
  run((void *)&job);
  return 0;
}
