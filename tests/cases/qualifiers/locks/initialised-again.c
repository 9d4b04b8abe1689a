// A mutex is initialised while it is locked.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t locks[9];

void add(int parent, int child) {
  pthread_mutex_lock(&locks[parent]);
  pthread_mutex_init(&locks[parent], NULL); // <- here
}
