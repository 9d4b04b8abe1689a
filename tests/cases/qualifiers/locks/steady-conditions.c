// A comparison, and an index in a struct, give the same result twice.
// poolc: check --qualifiers locks
// stderr: ^$
#include <pthread.h>

static pthread_mutex_t mutex, shards[4];

int main(int count, char **words) {
  struct { int size, shard; } job = {1, words[0][0]};
  if (count > 1) pthread_mutex_lock(&mutex);
  pthread_mutex_lock(&shards[job.shard]);
  pthread_mutex_unlock(&shards[job.shard]);
  if (count > 1) pthread_mutex_unlock(&mutex);
}
