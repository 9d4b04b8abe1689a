// A function locks and unlocks, and is called twice.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int next_ticket;

static int take_ticket(void) {
  pthread_mutex_lock(&mutex);
  int ticket = next_ticket++;
  pthread_mutex_unlock(&mutex);
  return ticket;
}

int main(void) {
  take_ticket();
  return take_ticket();
}
