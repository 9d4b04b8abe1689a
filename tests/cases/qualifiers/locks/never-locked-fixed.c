// A local mutex is initialised, locked, unlocked and destroyed.
// poolc: check --qualifiers locks
#include <pthread.h>

int main(void) {
  pthread_mutex_t mutex;
  pthread_mutex_init(&mutex, NULL);
  pthread_mutex_lock(&mutex);
  pthread_mutex_unlock(&mutex);
  return pthread_mutex_destroy(&mutex);
}
