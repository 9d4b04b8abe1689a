// A `volatile` flag may change at any time, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex;
static volatile int stop;

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  stop = 0;
  if (stop) pthread_mutex_lock(&mutex); // <- here
}
