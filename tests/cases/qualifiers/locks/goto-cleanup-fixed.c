// Only the label unlocks.
// poolc: check --qualifiers locks
#include <pthread.h>
#include <stdlib.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static char *cache;

int main(void) {
  pthread_mutex_lock(&mutex);
  cache = malloc(4096);
  if (!cache) {
    goto done;
  }
  cache[0] = '\0';
done:
  pthread_mutex_unlock(&mutex);
  return 0;
}
