// provides: gmtime gmtime_r localtime localtime_r mktime timegm tzset tzname timezone daylight
// The Gregorian calendar, extended to all years, in UTC.
#include <errno.h>
#include <time.h>

enum { DAY = 86400, DAYS_IN_400_YEARS = 146097, LEAP_DAYS_BEFORE_1970 = 477, THURSDAY = 4 };

char *tzname[2] = {"UTC", "UTC"};
long timezone;
int daylight;

void tzset(void) {}

static long long floor_divide(long long x, int y) { return x / y - (x % y < 0); }
static int floor_remainder(long long x, int y) { return x % y + (x % y < 0 ? y : 0); }

// Days from the start of 1970 to the start of a month, where January is 0.
static long long days_before(long long year, int month) {
  // From March on, the year's own leap day has passed, and each five months have 153 days.
  long long last = month < 2 ? year - 1 : year;
  long long leap_days = floor_divide(last, 4) - floor_divide(last, 100) + floor_divide(last, 400);
  int in_year = month < 2 ? 31 * month : 59 + (153 * (month - 2) + 2) / 5;
  return 365 * (year - 1970) + leap_days - LEAP_DAYS_BEFORE_1970 + in_year;
}

static int break_down(time_t time, struct tm *result) {
  long long days = floor_divide(time, DAY);
  // The estimate is never too early.
  long long year = 1971 + floor_divide(days * 400, DAYS_IN_400_YEARS);
  while (days_before(year, 0) > days) year--;
  if (year - 1900 != (int)(year - 1900)) return errno = EOVERFLOW, 0;
  int month = 11, seconds = floor_remainder(time, DAY);
  while (days_before(year, month) > days) month--;

  result->tm_sec = seconds % 60;
  result->tm_min = seconds / 60 % 60;
  result->tm_hour = seconds / 3600;
  result->tm_mday = days - days_before(year, month) + 1;
  result->tm_mon = month;
  result->tm_year = year - 1900;
  result->tm_wday = floor_remainder(days + THURSDAY, 7);
  result->tm_yday = days - days_before(year, 0);
  result->tm_isdst = 0;
  result->tm_gmtoff = 0;
  result->tm_zone = "UTC";
  return 1;
}

struct tm *gmtime_r(const time_t *time, struct tm *result) { return break_down(*time, result) ? result : NULL; }
struct tm *localtime_r(const time_t *time, struct tm *result) { return gmtime_r(time, result); }

struct tm *gmtime(const time_t *time) {
  static struct tm result;
  return gmtime_r(time, &result);
}

struct tm *localtime(const time_t *time) { return gmtime(time); }

time_t timegm(struct tm *date) {
  long long year = 1900LL + date->tm_year + floor_divide(date->tm_mon, 12);
  long long days = days_before(year, floor_remainder(date->tm_mon, 12)) + date->tm_mday - 1;
  time_t time = days * DAY + date->tm_hour * 3600LL + date->tm_min * 60LL + date->tm_sec;
  return break_down(time, date) ? time : -1;
}

time_t mktime(struct tm *date) { return timegm(date); }
