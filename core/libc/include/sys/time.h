#ifndef _SYS_TIME_H
#define _SYS_TIME_H

#include <poolc/common.h>
#include <poolc/time.h>

struct timeval {
  time_t tv_sec;
  suseconds_t tv_usec;
};

struct timezone {
  int tz_minuteswest, tz_dsttime;
};

int gettimeofday(struct timeval *, void *);

#define timerisset(t) ((t)->tv_sec || (t)->tv_usec)
#define timerclear(t) ((t)->tv_sec = (t)->tv_usec = 0)
#define timercmp(a, b, op) ((a)->tv_sec == (b)->tv_sec ? (a)->tv_usec op (b)->tv_usec : (a)->tv_sec op (b)->tv_sec)
#define timeradd(a, b, sum) \
  ((sum)->tv_sec = (a)->tv_sec + (b)->tv_sec, (sum)->tv_usec = (a)->tv_usec + (b)->tv_usec, \
   (sum)->tv_usec >= 1000000 ? (void)((sum)->tv_sec++, (sum)->tv_usec -= 1000000) : (void)0)
#define timersub(a, b, gap) \
  ((gap)->tv_sec = (a)->tv_sec - (b)->tv_sec, (gap)->tv_usec = (a)->tv_usec - (b)->tv_usec, \
   (gap)->tv_usec < 0 ? (void)((gap)->tv_sec--, (gap)->tv_usec += 1000000) : (void)0)

#endif
