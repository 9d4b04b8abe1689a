// An error path unlocks, and then jumps to a label that unlocks.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>
#include <stdlib.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static char *cache;

int main(void) {
  pthread_mutex_lock(&mutex);
  cache = malloc(4096);
  if (!cache) {
    pthread_mutex_unlock(&mutex);
    goto done;
  }
  cache[0] = '\0';
done:
  pthread_mutex_unlock(&mutex); // <- here
  return 0;
}
