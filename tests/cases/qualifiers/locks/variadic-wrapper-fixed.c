// A variadic logger has a lock of its own.
// poolc: check --qualifiers locks
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>

static pthread_mutex_t state_mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t log_mutex = PTHREAD_MUTEX_INITIALIZER;

static void say(pthread_mutex_t *mutex, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  pthread_mutex_lock(mutex);
  vprintf(format, arguments);
  pthread_mutex_unlock(mutex);
  va_end(arguments);
}

int main(void) {
  pthread_mutex_lock(&state_mutex);
  say(&log_mutex, "state %d\n", 2);
  pthread_mutex_unlock(&state_mutex);
  return 0;
}
