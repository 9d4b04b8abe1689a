// A mutex is locked where `pthread_mutex_trylock` has already succeeded.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int waits;

int main(void) {
  if (pthread_mutex_trylock(&mutex) == 0) {
    waits++;
    pthread_mutex_lock(&mutex); // <- here
  }
  pthread_mutex_unlock(&mutex);
  return waits;
}
