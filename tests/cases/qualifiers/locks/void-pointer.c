// A cleanup routine unlocks through a `void *`, and its caller unlocks again.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void clean_up(void *argument) { pthread_mutex_unlock((pthread_mutex_t *)argument); }

int main(void) {
  pthread_mutex_lock(&mutex);
  clean_up(&mutex);
  pthread_mutex_unlock(&mutex); // <- here
  return 0;
}
