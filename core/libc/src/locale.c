// provides: setlocale localeconv
#include <limits.h>
#include <locale.h>
#include <string.h>

char *setlocale(int category, const char *name) {
  if (category < 0 || category > LC_ALL) return NULL;
  if (name && name[0] && strcmp(name, "C") && strcmp(name, "POSIX") && strcasecmp(name, "C.UTF-8") &&
      strcasecmp(name, "C.UTF8")) {
    return NULL;
  }
  return "C";
}

struct lconv *localeconv(void) {
  static struct lconv conventions = {
      ".",      "",       "",       "",       "",       "",       "",       "",       "",       "",
      CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
      CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
  };
  return &conventions;
}
