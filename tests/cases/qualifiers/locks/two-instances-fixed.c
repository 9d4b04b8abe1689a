// Two instances of one struct have a lock each.
// poolc: check --qualifiers locks
#include <pthread.h>

struct account { pthread_mutex_t mutex; int balance; };

static void transfer(struct account *from, struct account *to, int amount) {
  pthread_mutex_lock(&from->mutex);
  pthread_mutex_lock(&to->mutex);
  from->balance -= amount;
  to->balance += amount;
  pthread_mutex_unlock(&to->mutex);
  pthread_mutex_unlock(&from->mutex);
}

int main(void) {
  struct account current = {PTHREAD_MUTEX_INITIALIZER, 90};
  struct account savings = {PTHREAD_MUTEX_INITIALIZER, 10};
  transfer(&current, &savings, 20);
  transfer(&savings, &current, 5);
  return 0;
}
