// The wrong one of a struct's two mutexes is unlocked.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

struct pipe { pthread_mutex_t head_mutex, tail_mutex; int head, tail; };

int main(void) {
  struct pipe pipe = {.head = 0, .tail = 0};
  pthread_mutex_init(&pipe.head_mutex, NULL);
  pthread_mutex_init(&pipe.tail_mutex, NULL);
  pthread_mutex_lock(&pipe.head_mutex);
  pipe.head++;
  pthread_mutex_unlock(&pipe.tail_mutex); // <- here
  return 0;
}
