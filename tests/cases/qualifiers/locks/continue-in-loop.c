// `continue` skips the unlock, so the next round locks again.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int words;

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    pthread_mutex_lock(&mutex); // <- here
    if (argv[i][0] == '-') continue;
    words++;
    pthread_mutex_unlock(&mutex);
  }
  return words;
}
