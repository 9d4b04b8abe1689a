// A member of a union changes with the others, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex;
static union { int whole; char bytes[4]; } both;

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  both.whole = 0;
  both.bytes[1] = 1;
  if (both.whole) pthread_mutex_lock(&mutex); // <- here
}
