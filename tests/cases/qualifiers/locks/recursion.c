// A function calls itself while it holds the lock.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int steps;

static void halve(int n) {
  pthread_mutex_lock(&mutex); // <- here
  steps++;
  if (n > 1) halve(n / 2);
  pthread_mutex_unlock(&mutex);
}

int main(void) {
  halve(40);
  return steps;
}
