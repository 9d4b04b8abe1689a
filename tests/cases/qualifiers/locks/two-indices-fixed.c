// Two items are locked whose indices differ.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t locks[9];
int any(void);

static void both(int i, int j) {
  if (i >= j) return;
  pthread_mutex_lock(&locks[i]);
  pthread_mutex_lock(&locks[j]);
  pthread_mutex_unlock(&locks[j]);
  pthread_mutex_unlock(&locks[i]);
}

int main(void) { both(any(), any()); }
