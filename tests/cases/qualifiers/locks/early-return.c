// An early return keeps the lock, and the next call takes it again.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int balance = 50;

static void withdraw(int amount) {
  pthread_mutex_lock(&mutex); // <- here
  if (amount > balance) {
    return;
  }
  balance -= amount;
  pthread_mutex_unlock(&mutex);
}

int main(int argc, char **argv) {
  withdraw(60 * argc);
  withdraw(10);
  return 0;
}
