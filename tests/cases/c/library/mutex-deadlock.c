// oracle: none, as a native program hangs
// stdout: 1 1 1 1
#include <errno.h>
#include <pthread.h>
#include <stdio.h>

int main(void) {
  pthread_mutex_t mutex;
  pthread_mutex_init(&mutex, NULL);
  printf("%d ", pthread_mutex_lock(&mutex) == 0);
  printf("%d ", pthread_mutex_lock(&mutex) == EDEADLK);
  printf("%d ", pthread_mutex_unlock(&mutex) == 0);
  printf("%d\n", pthread_mutex_unlock(&mutex) == EPERM);
}
