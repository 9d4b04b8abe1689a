// The flag that guards a lock changes before it guards the unlock.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int total;

int main(int argc, char **argv) {
  int shared = argc > 1;
  pthread_mutex_init(&mutex, NULL);
  if (shared) pthread_mutex_lock(&mutex);
  total += argc;
  shared = total > 0;
  if (shared) pthread_mutex_unlock(&mutex); // <- here
  return 0;
}
