// A guard and its copy both release one mutex.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

struct guard { pthread_mutex_t *mutex; };
static pthread_mutex_t registry = PTHREAD_MUTEX_INITIALIZER;

static struct guard hold(pthread_mutex_t *mutex) {
  pthread_mutex_lock(mutex);
  return (struct guard){mutex};
}

int main(void) {
  struct guard guard = hold(&registry);
  struct guard moved = guard;
  pthread_mutex_unlock(guard.mutex);
  pthread_mutex_unlock(moved.mutex); // <- here
  return 0;
}
