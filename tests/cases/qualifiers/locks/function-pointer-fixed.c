// A listener is called after the lock is released.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static void (*listener)(void);
static int value, changes;

static void count_change(void) {
  pthread_mutex_lock(&mutex);
  changes++;
  pthread_mutex_unlock(&mutex);
}

static void set_value(int new_value) {
  pthread_mutex_lock(&mutex);
  value = new_value;
  pthread_mutex_unlock(&mutex);
  if (listener) listener();
}

int main(void) {
  listener = count_change;
  set_value(3);
  return 0;
}
