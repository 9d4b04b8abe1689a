// The copy of a guard releases the mutex that the original took.
// poolc: check --qualifiers locks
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
  pthread_mutex_unlock(moved.mutex);
  return 0;
}
