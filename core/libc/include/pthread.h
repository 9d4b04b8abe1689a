// A program has one thread, so this has only what a library needs to be thread-safe elsewhere.
#ifndef _PTHREAD_H
#define _PTHREAD_H

#include <poolc/common.h>
#include <time.h>

typedef unsigned long pthread_t;
typedef int pthread_once_t;

typedef struct {
  int __depth, __kind;
} pthread_mutex_t;

typedef struct {
  int __kind;
} pthread_mutexattr_t;

#define PTHREAD_MUTEX_NORMAL 0
#define PTHREAD_MUTEX_DEFAULT 0
#define PTHREAD_MUTEX_RECURSIVE 1
#define PTHREAD_MUTEX_ERRORCHECK 2
#define PTHREAD_MUTEX_INITIALIZER {0, PTHREAD_MUTEX_NORMAL}
#define PTHREAD_ONCE_INIT 0

int pthread_mutex_init(pthread_mutex_t *, const pthread_mutexattr_t *);
int pthread_mutex_destroy(pthread_mutex_t *);
int pthread_mutex_lock(pthread_mutex_t *);
int pthread_mutex_trylock(pthread_mutex_t *);
int pthread_mutex_unlock(pthread_mutex_t *);

int pthread_mutexattr_init(pthread_mutexattr_t *);
int pthread_mutexattr_destroy(pthread_mutexattr_t *);
int pthread_mutexattr_settype(pthread_mutexattr_t *, int);
int pthread_mutexattr_gettype(const pthread_mutexattr_t *, int *);

int pthread_once(pthread_once_t *, void (*)(void));
pthread_t pthread_self(void);
int pthread_equal(pthread_t, pthread_t);

#endif
