// A caller unlocks although the code says that the lock was not kept.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static int reserve(int seats) {
  pthread_mutex_lock(&mutex);
  if (seats <= 4) return 1;
  pthread_mutex_unlock(&mutex);
  return 0;
}

int main(int argc, char **argv) {
  reserve(argc);
  pthread_mutex_unlock(&mutex); // <- here
  return 0;
}
