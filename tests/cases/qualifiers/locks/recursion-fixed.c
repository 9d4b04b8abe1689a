// A function releases the lock before it calls itself.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int steps;

static void halve(int n) {
  pthread_mutex_lock(&mutex);
  steps++;
  pthread_mutex_unlock(&mutex);
  if (n > 1) halve(n / 2);
}

int main(void) {
  halve(40);
  return steps;
}
