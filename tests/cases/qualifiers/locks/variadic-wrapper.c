// A variadic logger takes the lock that its caller holds.
// poolc: check --qualifiers locks
// exit: 1
// stderr: error\[qualifier\]
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>

static pthread_mutex_t state_mutex = PTHREAD_MUTEX_INITIALIZER;

static void say(pthread_mutex_t *mutex, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  pthread_mutex_lock(mutex); // <- here
  vprintf(format, arguments);
  pthread_mutex_unlock(mutex);
  va_end(arguments);
}

int main(void) {
  pthread_mutex_lock(&state_mutex);
  say(&state_mutex, "state %d\n", 2);
  pthread_mutex_unlock(&state_mutex);
  return 0;
}
