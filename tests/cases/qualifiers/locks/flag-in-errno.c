// The library changes `errno`, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

static pthread_mutex_t mutex;

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  errno = 0;
  strtol(words[0], 0, 10);
  if (errno) pthread_mutex_lock(&mutex); // <- here
}
