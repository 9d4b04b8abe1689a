// An unsigned number stays positive when it is widened, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex;

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  unsigned all = -1;
  long long wide = all;
  if (wide > 0) pthread_mutex_lock(&mutex); // <- here
}
