// A mutex is locked only where `pthread_mutex_trylock` has failed.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int waits;

int main(void) {
  if (pthread_mutex_trylock(&mutex) != 0) {
    waits++;
    pthread_mutex_lock(&mutex);
  }
  pthread_mutex_unlock(&mutex);
  return waits;
}
