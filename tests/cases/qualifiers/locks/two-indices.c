// Two items are locked whose indices may be equal.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t locks[9];
int any(void);

static void both(int i, int j) {
  if (i > j) return;
  pthread_mutex_lock(&locks[i]);
  pthread_mutex_lock(&locks[j]); // <- here
  pthread_mutex_unlock(&locks[j]);
  pthread_mutex_unlock(&locks[i]);
}

int main(void) { both(any(), any()); }
