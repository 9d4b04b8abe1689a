// What `strftime` and `strptime` share.
#include <time.h>

static const char day_names[7][10] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
static const char month_names[12][10] = {"January", "February", "March",     "April",   "May",      "June",
                                         "July",    "August",   "September", "October", "November", "December"};

// The conversions that stand for several others. Each letter is a conversion.
static const char *parts_of(char conversion) {
  switch (conversion) {
  case 'c': return "a b e H:M:S Y";
  case 'D': case 'x': return "m/d/y";
  case 'F': return "Y-m-d";
  case 'r': return "I:M:S p";
  case 'R': return "H:M";
  case 'T': case 'X': return "H:M:S";
  default: return NULL;
  }
}
