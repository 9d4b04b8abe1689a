// A constant return code tells the caller whether it holds the lock.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static int reserve(int seats) {
  pthread_mutex_lock(&mutex);
  if (seats <= 4) return 1;
  pthread_mutex_unlock(&mutex);
  return 0;
}

int main(int argc, char **argv) {
  if (!reserve(argc)) return 1;
  pthread_mutex_unlock(&mutex);
  return 0;
}
