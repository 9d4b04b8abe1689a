// Two callers of a wrapper lock different mutexes.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t screen = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t keyboard = PTHREAD_MUTEX_INITIALIZER;

static void enter(pthread_mutex_t *mutex) {
  pthread_mutex_lock(mutex);
}

static void leave(pthread_mutex_t *mutex) { pthread_mutex_unlock(mutex); }

int main(void) {
  enter(&screen);
  enter(&keyboard);
  leave(&keyboard);
  leave(&screen);
  return 0;
}
