// A constructor runs before `main`.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>

static pthread_mutex_t mutex;

__attribute__((constructor)) static void prepare(void) { pthread_mutex_lock(&mutex); }

int main(void) { pthread_mutex_lock(&mutex); } // <- here
