// `continue` comes before the lock.
// poolc: check --qualifiers locks
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int words;

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (argv[i][0] == '-') continue;
    pthread_mutex_lock(&mutex);
    words++;
    pthread_mutex_unlock(&mutex);
  }
  return words;
}
