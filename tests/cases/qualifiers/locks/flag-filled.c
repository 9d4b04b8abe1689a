// `memset` repeats its byte, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>
#include <string.h>

static pthread_mutex_t mutex;
static struct { int on, off; } both;

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  memset(&both, 1, sizeof both);
  if (both.on != 1) pthread_mutex_lock(&mutex); // <- here
}
