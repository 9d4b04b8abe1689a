// A test tells two pointers apart.
// poolc: check --qualifiers locks
// stderr: ^$
#include <pthread.h>

static pthread_mutex_t accounts[8];

static void transfer(pthread_mutex_t *from, pthread_mutex_t *to) {
  if (from == to) return;
  pthread_mutex_lock(from);
  pthread_mutex_lock(to);
  pthread_mutex_unlock(to);
  pthread_mutex_unlock(from);
}

int main(int count, char **words) { transfer(&accounts[count], &accounts[words[0][0]]); }
