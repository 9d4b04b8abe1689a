// oracle: gcc
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(void) {
  setenv("TZ", "UTC", 1);
  char text[200];
  time_t moments[] = {0, -1, 951782400, 1104537600, 1230508800, 1735689599, 4107542400, -5000000000};
  for (int i = 0; i < 8; i++) {
    struct tm date = *gmtime(&moments[i]);
    strftime(text, sizeof text, "%c|%A %B %C %D %F %g %G %I %j %r %R %u %U %V %w %W %z %%|%-d %_m %^b %Ey %s", &date);
    printf("%s %d %s", text, mktime(&date) == moments[i], ctime(&moments[i]));
  }
  struct tm date = {.tm_year = 123, .tm_mon = 14, .tm_mday = 0, .tm_hour = -1, .tm_sec = 3600};
  printf("%lld ", (long long)mktime(&date));
  printf("%d %s", date.tm_yday, asctime(&date));
  printf("%zu %zu %g\n", strftime(text, 4, "%Y", &date), strftime(text, 5, "%Y", &date), difftime(5, 12));
  time_t far = 1LL << 62;
  printf("%d %d\n", !gmtime(&far), localtime_r(moments, &date)->tm_year);
  printf("%s %d %s\n", setlocale(LC_ALL, "C"), !setlocale(LC_ALL, "xx_YY"), localeconv()->decimal_point);
}
