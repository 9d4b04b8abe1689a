// A lock that is released again leaves no trace on the mutexes that it may have been.
// poolc: check --qualifiers locks
// stderr: ^$
#include <pthread.h>

static pthread_mutex_t left, right, buckets[16];
struct table { pthread_mutex_t buckets[16]; };

static void touch(pthread_mutex_t *mutex) {
  pthread_mutex_lock(mutex);
  pthread_mutex_unlock(mutex);
}

static void put(struct table *table, int key) {
  pthread_mutex_lock(&buckets[key % 16]);
  pthread_mutex_lock(&table->buckets[key]);
  pthread_mutex_unlock(&table->buckets[key]);
  pthread_mutex_unlock(&buckets[key % 16]);
}

int main(int count, char **words) {
  struct table table = {0};
  touch(&left);
  touch(count > 1 ? &left : &right);
  touch(&left);
  for (int i = 0; i < count; i++) put(&table, i);
}
