// Foster, Example 5, with the built-in check and mutexes in structs. Accepted.
// poolc: check --qualifiers locks --aliases classes
#include <pthread.h>

static struct shard { int size; pthread_mutex_t mutex; } shards[4];

int main(int argc, char **argv) {
  for (int i = 0; i < 4; i++) pthread_mutex_init(&shards[i].mutex, NULL);
  pthread_mutex_t *restrict mutex = &shards[argc % 4].mutex;
  pthread_mutex_lock(mutex);
  pthread_mutex_unlock(mutex);
  return 0;
}
