// provides: pthread_mutex_init pthread_mutex_destroy pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock
// provides: pthread_mutexattr_init pthread_mutexattr_destroy pthread_mutexattr_settype pthread_mutexattr_gettype
// provides: pthread_once pthread_self pthread_equal
// No other thread could release a mutex, so every kind reports what would be a deadlock.
#include <errno.h>
#include <limits.h>
#include <pthread.h>

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
  mutex->__depth = 0;
  mutex->__kind = attributes ? attributes->__kind : PTHREAD_MUTEX_DEFAULT;
  return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *mutex) { return mutex->__depth ? EBUSY : 0; }

static int acquire(pthread_mutex_t *mutex, int error_if_held) {
  if (mutex->__depth && mutex->__kind != PTHREAD_MUTEX_RECURSIVE) return error_if_held;
  return mutex->__depth == INT_MAX ? EAGAIN : (mutex->__depth++, 0);
}

int pthread_mutex_lock(pthread_mutex_t *mutex) { return acquire(mutex, EDEADLK); }
int pthread_mutex_trylock(pthread_mutex_t *mutex) { return acquire(mutex, EBUSY); }
int pthread_mutex_unlock(pthread_mutex_t *mutex) { return mutex->__depth ? (mutex->__depth--, 0) : EPERM; }

int pthread_mutexattr_init(pthread_mutexattr_t *attributes) { return attributes->__kind = PTHREAD_MUTEX_DEFAULT, 0; }
int pthread_mutexattr_destroy(pthread_mutexattr_t *attributes) { return 0; }
int pthread_mutexattr_gettype(const pthread_mutexattr_t *attributes, int *kind) { return *kind = attributes->__kind, 0; }

int pthread_mutexattr_settype(pthread_mutexattr_t *attributes, int kind) {
  if (kind < PTHREAD_MUTEX_NORMAL || kind > PTHREAD_MUTEX_ERRORCHECK) return EINVAL;
  return attributes->__kind = kind, 0;
}

int pthread_once(pthread_once_t *has_run, void (*function)(void)) {
  if (*has_run) return 0;
  *has_run = 1;
  function();
  return 0;
}

pthread_t pthread_self(void) { return 1; }
int pthread_equal(pthread_t first, pthread_t second) { return first == second; }
