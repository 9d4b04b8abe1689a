// oracle: gcc
#define _GNU_SOURCE
#include <stdio.h>
#include <time.h>

static void show(const char *text, const char *format) {
  struct tm t = {0};
  char *rest = strptime(text, format, &t);
  if (!rest) printf("%s: no\n", format);
  else printf("%s: %d-%d-%d %d:%d:%d %d %d %ld [%s]\n", format, t.tm_year, t.tm_mon, t.tm_mday, t.tm_hour, t.tm_min,
              t.tm_sec, t.tm_wday, t.tm_yday, t.tm_gmtoff, rest);
}

int main(void) {
  show("2020-02-29T23:59:60Z!", "%FT%T%z");
  show("19991231", "%Y%m%d");
  show("tue,   3 SEPTEMBER 68 -05:30", "%a, %e %b %y %z");
  show("Thu Jan  1 00:00:00 1970", "%c");
  show("12/25/69 12:05:06 am", "%D %r");
  show("PM 7 100%", "%p%n%I 100%%");
  show("2024 366", "%Y %j");
  show("2023-03", "%Y-%m");
  show("2023", "%EY");
  show("19 05", "%C %y");
  show("7 UTC +01", "%u %Z %z");
  show("13", "%m");
  show("24:00", "%R");
  show("Ma", "%b");
  show("", "%d");
  show("1", "%d-");
  show("1", "%");
}
