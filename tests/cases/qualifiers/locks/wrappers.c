// One mutex is passed twice to a wrapper that locks.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t screen = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t keyboard = PTHREAD_MUTEX_INITIALIZER;

static void enter(pthread_mutex_t *mutex) {
  pthread_mutex_lock(mutex); // <- here
}

static void leave(pthread_mutex_t *mutex) { pthread_mutex_unlock(mutex); }

int main(void) {
  enter(&screen);
  enter(&keyboard);
  leave(&keyboard);
  enter(&screen);
  leave(&screen);
  return 0;
}
