// The types of time that several headers share.
#ifndef _POOLC_TIME_H
#define _POOLC_TIME_H

typedef long long time_t, clock_t, suseconds_t;
typedef int clockid_t;

struct timespec {
  time_t tv_sec;
  long tv_nsec;
};

#endif
