// A function ends with a lock where it means an unlock.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int next_ticket;

static int take_ticket(void) {
  pthread_mutex_lock(&mutex);
  int ticket = next_ticket++;
  pthread_mutex_lock(&mutex); // <- here
  return ticket;
}

int main(void) {
  return take_ticket();
}
