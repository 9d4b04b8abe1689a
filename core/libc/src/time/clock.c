// provides: clock time timespec_get difftime clock_gettime clock_getres nanosleep gettimeofday times getrusage
#include <errno.h>
#include <poolc/builtins.h>
#include <sys/resource.h>
#include <sys/times.h>
#include <time.h>

#define SECOND 1000000000

// In nanoseconds, or -1. A host without clocks of processor time gives the time that has passed.
static long long read_clock(clockid_t clock, int wants_resolution) {
  if (clock < 0 || clock > CLOCK_THREAD_CPUTIME_ID) return errno = EINVAL, -1;
  for (;; clock = CLOCK_MONOTONIC) {
    unsigned long long value;
    int error = wants_resolution ? __poolc_wasi_clock_res_get(clock, &value) : __poolc_wasi_clock_time_get(clock, 1, &value);
    if (!error) return value;
    if (clock <= CLOCK_MONOTONIC) return errno = error, -1;
  }
}

static long long in_units(clockid_t clock, long long nanoseconds_each) {
  long long now = read_clock(clock, 0);
  return now < 0 ? -1 : now / nanoseconds_each;
}

static int store(long long nanoseconds, struct timespec *result) {
  if (nanoseconds < 0) return -1;
  if (result) {
    result->tv_sec = nanoseconds / SECOND;
    result->tv_nsec = nanoseconds % SECOND;
  }
  return 0;
}

static int store_microseconds(clockid_t clock, struct timeval *result) {
  long long now = in_units(clock, 1000);
  if (now < 0) return -1;
  result->tv_sec = now / 1000000;
  result->tv_usec = now % 1000000;
  return 0;
}

clock_t clock(void) { return in_units(CLOCK_PROCESS_CPUTIME_ID, SECOND / CLOCKS_PER_SEC); }

time_t time(time_t *result) {
  time_t now = in_units(CLOCK_REALTIME, SECOND);
  if (result) *result = now;
  return now;
}

double difftime(time_t end, time_t start) {
  unsigned long long gap = (unsigned long long)end - start;
  return end >= start ? (double)gap : -(double)-gap;
}

int clock_gettime(clockid_t clock, struct timespec *result) { return store(read_clock(clock, 0), result); }
int clock_getres(clockid_t clock, struct timespec *result) { return store(read_clock(clock, 1), result); }

int timespec_get(struct timespec *result, int base) {
  return base == TIME_UTC && clock_gettime(CLOCK_REALTIME, result) == 0 ? base : 0;
}

int gettimeofday(struct timeval *result, void *zone) {
  if (zone) __poolc_fill(zone, 0, sizeof(struct timezone));
  return result ? store_microseconds(CLOCK_REALTIME, result) : 0;
}

// Nothing interrupts a sleep, so no time remains.
int nanosleep(const struct timespec *duration, struct timespec *remaining) {
  time_t seconds = duration->tv_sec, longest = 1LL << 32;
  if (seconds < 0 || duration->tv_nsec < 0 || duration->tv_nsec >= SECOND) return errno = EINVAL, -1;
  int error = __poolc_wasi_sleep((seconds < longest ? seconds : longest) * SECOND + duration->tv_nsec);
  return error ? (errno = error, -1) : 0;
}

clock_t times(struct tms *result) {
  if (result) *result = (struct tms){.tms_utime = in_units(CLOCK_PROCESS_CPUTIME_ID, SECOND / 100)};
  return in_units(CLOCK_MONOTONIC, SECOND / 100);
}

int getrusage(int who, struct rusage *result) {
  if (who != RUSAGE_SELF && who != RUSAGE_CHILDREN) return errno = EINVAL, -1;
  __poolc_fill(result, 0, sizeof *result);
  return who == RUSAGE_SELF ? store_microseconds(CLOCK_PROCESS_CPUTIME_ID, &result->ru_utime) : 0;
}
