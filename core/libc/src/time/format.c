// provides: strftime asctime asctime_r ctime ctime_r
// Each conversion is built in `field`, from a copy of the date, so the large functions never see the
// caller's memory.
#include "conversions.h"
#include <errno.h>
#include <poolc/builtins.h>
#include <time.h>

int toupper(int);
time_t timegm(struct tm *);

static int second, minute, hour, day, month, weekday, year_day;
static long long year;

static char field[80];
static size_t field_length;
// GNU's flags: '-' for no padding, '_' for spaces, '0' for zeros and '^' for capitals. 0 is none.
static char flag;

static void load(const struct tm *date) {
  second = date->tm_sec, minute = date->tm_min, hour = date->tm_hour;
  day = date->tm_mday, month = date->tm_mon, year = date->tm_year + 1900LL;
  weekday = date->tm_wday, year_day = date->tm_yday;
}

static void put(char c) { field[field_length++] = flag == '^' ? toupper(c) : c; }

static void put_text(const char *text, int limit) {
  while (limit-- && *text) put(*text++);
}

static void put_number(long long number, int width, char padding) {
  if (flag == '_' || flag == '0') padding = flag == '_' ? ' ' : '0';
  if (number < 0) put('-'), number = -number, width--;
  long long unit = 1;
  for (width--; number / unit >= 10; width--) unit *= 10;
  while (flag != '-' && width-- > 0) put(padding);
  for (; unit; unit /= 10) put('0' + number / unit % 10);
}

static int days_in(long long year) { return 365 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)); }
static int in_century(long long year) { return (year % 100 + 100) % 100; }

// In ISO 8601, a week starts on Monday and belongs to the year of its Thursday.
static void put_iso_week(char conversion) {
  long long week_year = year, thursday = year_day + 3LL - (weekday + 6LL) % 7;
  if (thursday < 0) thursday += days_in(--week_year);
  else if (thursday >= days_in(year)) thursday -= days_in(week_year++);
  if (conversion == 'V') put_number(thursday / 7 + 1, 2, '0');
  else if (conversion == 'g') put_number(in_century(week_year), 2, '0');
  else put_number(week_year, 1, '0');
}

static void put_seconds_since_1970(void) {
  struct tm date = {second, minute, hour, day, month, year - 1900};
  put_number(timegm(&date), 1, '0');
}

static void put_simple(char conversion) {
  switch (conversion) {
  case 'a': case 'A': put_text((unsigned)weekday < 7 ? day_names[weekday] : "?", conversion == 'A' ? 9 : 3); break;
  case 'b': case 'h': case 'B': put_text((unsigned)month < 12 ? month_names[month] : "?", conversion == 'B' ? 9 : 3); break;
  case 'C': put_number((year - in_century(year)) / 100, 2, '0'); break;
  case 'd': case 'e': put_number(day, 2, conversion == 'd' ? '0' : ' '); break;
  case 'g': case 'G': case 'V': put_iso_week(conversion); break;
  case 'H': case 'k': put_number(hour, 2, conversion == 'H' ? '0' : ' '); break;
  case 'I': case 'l': put_number(hour % 12 ? hour % 12 : 12, 2, conversion == 'I' ? '0' : ' '); break;
  case 'j': put_number(year_day + 1LL, 3, '0'); break;
  case 'm': put_number(month + 1LL, 2, '0'); break;
  case 'M': put_number(minute, 2, '0'); break;
  case 'n': put('\n'); break;
  case 'p': put_text(hour < 12 ? "AM" : "PM", 2); break;
  case 'P': put_text(hour < 12 ? "am" : "pm", 2); break;
  case 's': put_seconds_since_1970(); break;
  case 'S': put_number(second, 2, '0'); break;
  case 't': put('\t'); break;
  case 'u': put_number(weekday ? weekday : 7, 1, '0'); break;
  case 'U': put_number((year_day + 7LL - weekday) / 7, 2, '0'); break;
  case 'w': put_number(weekday, 1, '0'); break;
  case 'W': put_number((year_day + 7LL - (weekday + 6LL) % 7) / 7, 2, '0'); break;
  case 'y': put_number(in_century(year), 2, '0'); break;
  case 'Y': put_number(year, 1, '0'); break;
  case 'z': put_text("+0000", 5); break;
  case 'Z': put_text("UTC", 3); break;
  case '%': put('%'); break;
  default: put('%'), put(conversion);
  }
}

static void convert(char conversion) {
  const char *parts = parts_of(conversion);
  if (!parts) put_simple(conversion);
  for (; parts && *parts; parts++) {
    if (*parts >= 'A') put_simple(*parts);
    else put(*parts);
  }
}

size_t strftime(char *buffer, size_t size, const char *format, const struct tm *date) {
  if (!size) return 0;
  load(date);
  size_t length = 0;
  for (; *format; format++) {
    field_length = flag = 0;
    if (*format == '%' && format[1]) {
      format++;
      if (format[1] && (*format == '-' || *format == '_' || *format == '0' || *format == '^')) flag = *format++;
      if (format[1] && (*format == 'E' || *format == 'O')) format++;
      convert(*format);
    } else {
      put(*format);
    }
    if (field_length >= size - length) return 0;
    __poolc_copy_bytes(buffer + length, field, field_length);
    length += field_length;
  }
  buffer[length] = 0;
  return length;
}

char *asctime_r(const struct tm *date, char *buffer) {
  return strftime(buffer, 26, "%c\n", date) ? buffer : (errno = EOVERFLOW, NULL);
}

char *asctime(const struct tm *date) {
  static char text[sizeof field];
  strftime(text, sizeof text, "%c\n", date);
  return text;
}

char *ctime_r(const time_t *time, char *buffer) {
  struct tm date;
  return gmtime_r(time, &date) ? asctime_r(&date, buffer) : NULL;
}

char *ctime(const time_t *time) {
  struct tm date;
  return gmtime_r(time, &date) ? asctime(&date) : NULL;
}
