// stdout: 1 1 1 1 1 1 1 1
// oracle: gcc
#include <errno.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/times.h>
#include <time.h>

int main(void) {
  struct timespec before, after, nap = {0, 2000000};
  struct timeval day;
  struct rusage usage;
  struct tms ticks;
  clock_t start = clock();
  clock_gettime(CLOCK_MONOTONIC, &before);
  nanosleep(&nap, NULL);
  clock_gettime(CLOCK_MONOTONIC, &after);
  time_t now = time(NULL);
  gettimeofday(&day, NULL);
  printf("%d ", (after.tv_sec - before.tv_sec) * 1000000000 + after.tv_nsec - before.tv_nsec >= nap.tv_nsec);
  printf("%d %d ", start >= 0 && clock() >= start, now > 1600000000 && day.tv_sec >= now && day.tv_usec < 1000000);
  printf("%d %d ", getrusage(RUSAGE_SELF, &usage) == 0, times(&ticks) != -1);
  printf("%d %d ", timespec_get(&after, TIME_UTC) == TIME_UTC && after.tv_sec >= now, clock_getres(CLOCK_REALTIME, &after) == 0);
  printf("%d\n", clock_gettime(77, &after) == -1 && errno == EINVAL);
}
