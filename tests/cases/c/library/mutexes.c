// oracle: gcc
// stdout: static: ok EBUSY EBUSY ok ok ok ok
// stdout: attributes: 1 EINVAL EINVAL 1
// stdout: recursive: ok ok ok ok ok ok EPERM ok
// stdout: errorcheck: EPERM ok EDEADLK EBUSY ok EPERM ok
// stdout: once: 1, self: 1
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static void show(int error) {
  const char *name = error == EBUSY ? "EBUSY" : error == EPERM ? "EPERM" : error == EDEADLK ? "EDEADLK" : "other";
  printf(" %s", error == 0 ? "ok" : error == EINVAL ? "EINVAL" : name);
}

// Each letter is a call: lock, trylock, unlock or destroy.
static void use(const char *title, pthread_mutex_t *mutex, const char *calls) {
  printf("%s:", title);
  for (; *calls; calls++) {
    if (*calls == 'l') show(pthread_mutex_lock(mutex));
    if (*calls == 't') show(pthread_mutex_trylock(mutex));
    if (*calls == 'u') show(pthread_mutex_unlock(mutex));
    if (*calls == 'd') show(pthread_mutex_destroy(mutex));
  }
  puts("");
}

static int runs;
static void count(void) { runs++; }

int main(void) {
  static pthread_mutex_t plain = PTHREAD_MUTEX_INITIALIZER;
  use("static", &plain, "ltdutud");

  pthread_mutexattr_t attributes;
  int kind;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_gettype(&attributes, &kind);
  printf("attributes: %d", kind == PTHREAD_MUTEX_DEFAULT);
  pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
  show(pthread_mutexattr_settype(&attributes, -1));
  show(pthread_mutexattr_settype(&attributes, 99));
  pthread_mutexattr_gettype(&attributes, &kind);
  printf(" %d\n", kind == PTHREAD_MUTEX_RECURSIVE);

  pthread_mutex_t *mutex = malloc(sizeof *mutex);
  pthread_mutex_init(mutex, &attributes);
  use("recursive", mutex, "lltuuuud");
  pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_ERRORCHECK);
  pthread_mutex_init(mutex, &attributes);
  pthread_mutexattr_destroy(&attributes);
  use("errorcheck", mutex, "ulltuud");
  free(mutex);

  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, count), pthread_once(&once, count);
  printf("once: %d, self: %d\n", runs, pthread_equal(pthread_self(), pthread_self()) != 0);
}
