// provides: iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper
// provides: iswxdigit towlower towupper wctype iswctype wctrans towctrans
#include <ctype.h>
#include <string.h>
#include <wctype.h>

int iswalnum(wint_t c) { return isalnum(c); }
int iswalpha(wint_t c) { return isalpha(c); }
int iswblank(wint_t c) { return isblank(c); }
int iswcntrl(wint_t c) { return iscntrl(c); }
int iswdigit(wint_t c) { return isdigit(c); }
int iswgraph(wint_t c) { return isgraph(c); }
int iswlower(wint_t c) { return islower(c); }
int iswprint(wint_t c) { return isprint(c); }
int iswpunct(wint_t c) { return ispunct(c); }
int iswspace(wint_t c) { return isspace(c); }
int iswupper(wint_t c) { return isupper(c); }
int iswxdigit(wint_t c) { return isxdigit(c); }
wint_t towlower(wint_t c) { return tolower(c); }
wint_t towupper(wint_t c) { return toupper(c); }

// A class is its place here, counted from 1.
enum { CLASSES = 12 };
static const struct {
  char name[8];
  int (*has)(int);
} classes[CLASSES] = {
    {"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank}, {"cntrl", iscntrl},
    {"digit", isdigit}, {"graph", isgraph}, {"lower", islower}, {"print", isprint},
    {"punct", ispunct}, {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit},
};

wctype_t wctype(const char *name) {
  for (int i = 0; i < CLASSES; i++) {
    if (strcmp(name, classes[i].name) == 0) return i + 1;
  }
  return 0;
}

int iswctype(wint_t c, wctype_t class) { return class > 0 && class <= CLASSES && classes[class - 1].has(c); }

enum { TO_LOWER = 1, TO_UPPER };

wctrans_t wctrans(const char *name) { return !strcmp(name, "tolower") ? TO_LOWER : !strcmp(name, "toupper") ? TO_UPPER : 0; }
wint_t towctrans(wint_t c, wctrans_t change) { return change == TO_LOWER ? tolower(c) : change == TO_UPPER ? toupper(c) : c; }
