// Fields stay apart through a cast to `void *` and back.
// poolc: check --qualifiers taint
#include <stdio.h>
#include <stdlib.h>

struct job { const char *banner; const char *user; };

static void run(void *context) {
  struct job *job = (struct job *)context;
  printf(job->banner, job->user);
}

int main(void) {
  struct job job = {"job of %s\n", getenv("USER")};
  run((void *)&job);
  return 0;
}
