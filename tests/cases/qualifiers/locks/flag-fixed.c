// One unchanged flag guards both the lock and the unlock.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int total;

int main(int argc, char **argv) {
  int shared = argc > 1;
  pthread_mutex_init(&mutex, NULL);
  if (shared) pthread_mutex_lock(&mutex);
  total += argc;
  if (shared) pthread_mutex_unlock(&mutex);
  return 0;
}
