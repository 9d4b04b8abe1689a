// `fgets` changes its buffer, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>
#include <stdio.h>

static pthread_mutex_t mutex;
static char line[8];

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  fgets(line, sizeof line, stdin);
  if (line[0] == '#') pthread_mutex_lock(&mutex); // <- here
}
