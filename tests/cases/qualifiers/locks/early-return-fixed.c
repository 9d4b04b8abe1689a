// Every return releases the lock.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int balance = 50;

static void withdraw(int amount) {
  pthread_mutex_lock(&mutex);
  if (amount > balance) {
    pthread_mutex_unlock(&mutex);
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
