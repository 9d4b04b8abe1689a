// A bit-field is not its neighbour, so the branch can be taken.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex;
static struct { unsigned on : 1, off : 1; } bits;

int main(int count, char **words) {
  pthread_mutex_lock(&mutex);
  bits.on = 1;
  bits.off = 0;
  if (bits.on) pthread_mutex_lock(&mutex); // <- here
}
