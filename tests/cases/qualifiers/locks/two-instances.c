// A transfer from an account to itself locks one mutex twice.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

struct account { pthread_mutex_t mutex; int balance; };

static void transfer(struct account *from, struct account *to, int amount) {
  pthread_mutex_lock(&from->mutex);
  pthread_mutex_lock(&to->mutex); // <- here
  from->balance -= amount;
  to->balance += amount;
  pthread_mutex_unlock(&to->mutex);
  pthread_mutex_unlock(&from->mutex);
}

int main(void) {
  struct account current = {PTHREAD_MUTEX_INITIALIZER, 90};
  struct account savings = {PTHREAD_MUTEX_INITIALIZER, 10};
  transfer(&current, &savings, 20);
  transfer(&savings, &savings, 5);
  return 0;
}
