// A float may differ from itself, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex;

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  double ratio = (count - 1.0) / (count - 1.0);
  if (ratio != ratio) pthread_mutex_lock(&mutex); // <- here
}
