// Foster, Example 5, with the built-in check and mutexes in structs, without `restrict`. Rejected.
// poolc: check --qualifiers locks --aliases classes
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static struct shard { int size; pthread_mutex_t mutex; } shards[4];

int main(int argc, char **argv) {
  for (int i = 0; i < 4; i++) pthread_mutex_init(&shards[i].mutex, NULL);
  pthread_mutex_t *mutex = &shards[argc % 4].mutex;
  pthread_mutex_lock(mutex);
  pthread_mutex_unlock(mutex); // <- here
  return 0;
}
