// A listener takes the lock under which it is called.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static void (*listener)(void);
static int value, changes;

static void count_change(void) {
  pthread_mutex_lock(&mutex); // <- here
  changes++;
  pthread_mutex_unlock(&mutex);
}

static void set_value(int new_value) {
  pthread_mutex_lock(&mutex);
  value = new_value;
  if (listener) listener();
  pthread_mutex_unlock(&mutex);
}

int main(void) {
  listener = count_change;
  set_value(3);
  return 0;
}
