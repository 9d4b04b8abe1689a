// A cleanup routine unlocks through a `void *`, so its caller may lock again.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void clean_up(void *argument) { pthread_mutex_unlock((pthread_mutex_t *)argument); }

int main(void) {
  pthread_mutex_lock(&mutex);
  clean_up(&mutex);
  pthread_mutex_lock(&mutex);
  pthread_mutex_unlock(&mutex);
  return 0;
}
