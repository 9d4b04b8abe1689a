// A mutex is unlocked straight after it is initialised.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

int main(void) {
  pthread_mutex_t mutex;
  pthread_mutex_init(&mutex, NULL);
  pthread_mutex_unlock(&mutex); // <- here
  return pthread_mutex_destroy(&mutex);
}
