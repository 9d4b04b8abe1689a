// A method of an object on the heap calls another that takes the same lock.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>
#include <stdlib.h>

struct queue { int items[8], count; pthread_mutex_t mutex; };

static int is_full(struct queue *queue) {
  pthread_mutex_lock(&queue->mutex); // <- here
  int full = queue->count == 8;
  pthread_mutex_unlock(&queue->mutex);
  return full;
}

static void add(struct queue *queue, int item) {
  pthread_mutex_lock(&queue->mutex);
  if (!is_full(queue)) queue->items[queue->count++] = item;
  pthread_mutex_unlock(&queue->mutex);
}

int main(void) {
  struct queue *queue = calloc(1, sizeof *queue);
  pthread_mutex_init(&queue->mutex, NULL);
  add(queue, 7);
  return 0;
}
