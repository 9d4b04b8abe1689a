// provides: strptime
#include "conversions.h"
#include <ctype.h>
#include <string.h>

time_t timegm(struct tm *);

// The number that each conversion has read, by its letter, or -1. Conversions that mean the same share a letter.
static int values[128];
static long offset;
static size_t at;

static void skip_spaces(const char *text) {
  while (isspace(text[at])) at++;
}

// Takes a name, or else its first three letters.
static int read_name(const char *text, const char *name) {
  size_t length = 0;
  while (name[length] && tolower(text[at + length]) == tolower(name[length])) length++;
  if (name[length]) length = length < 3 ? 0 : 3;
  at += length;
  return length;
}

// Takes no more digits than `most` has.
static int read_number(const char *text, int letter, int least, int most) {
  skip_spaces(text);
  if (!isdigit(text[at])) return 0;
  int number = 0;
  for (int rest = most; rest && isdigit(text[at]) && number * 10 <= most; rest /= 10) {
    number = number * 10 + text[at++] - '0';
  }
  values[letter] = number;
  return least <= number && number <= most;
}

static int read_offset(const char *text) {
  skip_spaces(text);
  int sign = text[at++], digits = 0, number = 0;
  if (sign != '+' && sign != '-') return offset = 0, values['z'] = sign == 'Z';
  for (; digits < 4 && isdigit(text[at]); digits++) {
    number = number * 10 + text[at++] - '0';
    if (digits == 1 && text[at] == ':' && isdigit(text[at + 1])) at++;
  }
  if (digits == 2) number *= 100;
  offset = (number / 100 * 3600 + number % 100 * 60) * (sign == '-' ? -1 : 1);
  return values['z'] = (digits == 2 || digits == 4) && number % 100 < 60;
}

static int read_literal(const char *text, char c) { return isspace(c) ? skip_spaces(text), 1 : text[at++] == c; }

static int read_conversion(const char *text, char letter, struct tm *date) {
  const char *parts = parts_of(letter);
  for (; parts; parts++) {
    if (!*parts) return 1;
    if (!(*parts >= 'A' ? read_conversion(text, *parts, date) : read_literal(text, *parts))) return 0;
  }
  switch (letter) {
  case 'a': case 'A':
    for (int i = 0; i < 7; i++) if (read_name(text, day_names[i])) return values['w'] = i, 1;
    return 0;
  case 'b': case 'h': case 'B':
    for (int i = 0; i < 12; i++) if (read_name(text, month_names[i])) return values['m'] = i + 1;
    return 0;
  case 'C': case 'y': values['Y'] = -1; return read_number(text, letter, 0, 99);
  case 'd': case 'e': return read_number(text, 'd', 1, 31);
  case 'H': case 'k': return read_number(text, 'H', 0, 23);
  case 'I': case 'l': return read_number(text, 'I', 1, 12);
  case 'j': return read_number(text, 'j', 1, 366);
  case 'm': return read_number(text, 'm', 1, 12);
  case 'M': return read_number(text, 'M', 0, 59);
  case 'n': case 't': return read_literal(text, ' ');
  case 'p': return (values['p'] = read_name(text, "PM")) || read_name(text, "AM");
  case 's': {
    time_t time = 0;
    if (!isdigit(text[at])) return 0;
    while (isdigit(text[at]) && !(time >> 58)) time = time * 10 + text[at++] - '0';
    return gmtime_r(&time, date) != NULL;
  }
  case 'S': return read_number(text, 'S', 0, 61);
  case 'u': return read_number(text, 'w', 1, 7);
  case 'U': case 'V': case 'W': return read_number(text, letter, 0, 53);
  case 'w': return read_number(text, 'w', 0, 6);
  case 'Y': return read_number(text, 'Y', 0, 9999);
  case 'z': return read_offset(text);
  case 'Z':
    for (skip_spaces(text); text[at] && !isspace(text[at]);) at++;
    return 1;
  default: return letter == '%' && read_literal(text, '%');
  }
}

static void store(struct tm *date) {
  int century = values['C'], year = values['y'], year_day = values['j'];
  if (values['S'] >= 0) date->tm_sec = values['S'];
  if (values['M'] >= 0) date->tm_min = values['M'];
  if (values['H'] >= 0) date->tm_hour = values['H'];
  if (values['I'] >= 0) date->tm_hour = values['I'] % 12 + (values['p'] > 0 ? 12 : 0);
  if (values['d'] >= 0) date->tm_mday = values['d'];
  if (values['m'] >= 0) date->tm_mon = values['m'] - 1;
  if (values['z'] >= 0) date->tm_gmtoff = offset;
  if (values['Y'] >= 0) year = values['Y'];
  else if (century >= 0) year = century * 100 + (year < 0 ? 0 : year);
  else if (year >= 0) year += year < 69 ? 2000 : 1900;
  if (year >= 0) date->tm_year = year - 1900;
  // As in glibc, a date also gives the days of the week and the year, and a day of a year gives the date.
  if (year >= 0 || values['m'] >= 0 || values['d'] >= 0) {
    struct tm day = {0, 0, 0, date->tm_mday, date->tm_mon, date->tm_year};
    int lacks_date = year_day >= 0 && values['m'] < 0 && values['d'] < 0;
    if (lacks_date) day.tm_mon = 0, day.tm_mday = year_day;
    timegm(&day);
    if (lacks_date) date->tm_mon = day.tm_mon, date->tm_mday = day.tm_mday;
    date->tm_wday = day.tm_wday, date->tm_yday = day.tm_year < date->tm_year ? -1 : day.tm_yday;
  }
  if (year_day >= 0) date->tm_yday = year_day - 1;
  if (values['w'] >= 0) date->tm_wday = values['w'] % 7;
}

char *strptime(const char *text, const char *format, struct tm *date) {
  memset(values, -1, sizeof values);
  int found = 1;
  for (at = 0; found && *format; format++) {
    if (*format == '%') {
      format += strspn(format + 1, "-_0^EO") + 1;
      found = read_conversion(text, *format, date);
    } else {
      found = read_literal(text, *format);
    }
  }
  if (!found) return NULL;
  store(date);
  return (char *)text + at;
}
