// The two mutexes of a struct have a state each.
// poolc: check --qualifiers locks
#include <pthread.h>

struct pipe { pthread_mutex_t head_mutex, tail_mutex; int head, tail; };

int main(void) {
  struct pipe pipe = {.head = 0, .tail = 0};
  pthread_mutex_init(&pipe.head_mutex, NULL);
  pthread_mutex_init(&pipe.tail_mutex, NULL);
  pthread_mutex_lock(&pipe.head_mutex);
  pipe.head++;
  pthread_mutex_lock(&pipe.tail_mutex);
  pipe.tail++;
  pthread_mutex_unlock(&pipe.tail_mutex);
  pthread_mutex_unlock(&pipe.head_mutex);
  return 0;
}
