// A mutex is initialised while another of its array is locked.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t locks[9];

void add(int parent, int child) {
  pthread_mutex_lock(&locks[parent]);
  pthread_mutex_init(&locks[child], NULL);
}
