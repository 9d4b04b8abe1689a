// Two items of an array may be one.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t accounts[8];

static void transfer(pthread_mutex_t *from, pthread_mutex_t *to) {
  pthread_mutex_lock(from);
  pthread_mutex_lock(to); // <- here
  pthread_mutex_unlock(to);
  pthread_mutex_unlock(from);
}

int main(int count, char **words) { transfer(&accounts[count], &accounts[words[0][0]]); }
