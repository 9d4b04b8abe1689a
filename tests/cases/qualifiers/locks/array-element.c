// The index changes between the lock and the unlock of an element.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

struct bucket { pthread_mutex_t mutex; int hits; };
static struct bucket buckets[16];

int main(int argc, char **argv) {
  for (int i = 0; i < 16; i++) pthread_mutex_init(&buckets[i].mutex, NULL);
  int slot = argc % 15;
  pthread_mutex_lock(&buckets[slot].mutex);
  buckets[slot].hits++;
  slot++;
  pthread_mutex_unlock(&buckets[slot].mutex); // <- here
  return 0;
}
