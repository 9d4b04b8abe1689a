// Bracket expressions such as `[^a-z[:digit:]]`, which regular expressions and file patterns share.
#include <ctype.h>
#include <regex.h>
#include <wctype.h>

// A file pattern may negate with `!`, and may quote with a backslash.
enum { FOLDS_CASE = 1, HAS_BANG = 2, HAS_ESCAPES = 4 };
enum { CLASS = 256 };

static int other_case(int c, int style) { return !(style & FOLDS_CASE) ? c : isupper(c) ? tolower(c) : toupper(c); }

// Yields a character, `CLASS` plus a class, or a negated error.
static int read_element(const char *text, int *at, int style) {
  if (!text[*at]) return -REG_EBRACK;
  int c = text[(*at)++] & 255, kind = c == '[' ? text[*at] : 0;
  if (kind == ':' || kind == '.' || kind == '=') {
    char name[8] = "";
    int length = 0;
    while (text[++*at] != kind || text[*at + 1] != ']') {
      if (!text[*at]) return -REG_EBRACK;
      if (length < 7) name[length++] = text[*at];
    }
    *at += 2;
    if (kind == ':') return wctype(name) ? CLASS + wctype(name) : -REG_ECTYPE;
    return length == 1 ? *name & 255 : -REG_ECOLLATE;
  }
  return c == '\\' && style & HAS_ESCAPES && text[*at] ? text[(*at)++] & 255 : c;
}

// Moves `*at` from after the `[` to after the `]`. Yields whether `c` matches, or a negated error.
static int bracket_has(const char *text, int *at, int style, int c) {
  int is_negated = text[*at] == '^' || (text[*at] == '!' && style & HAS_BANG);
  int other = other_case(c, style), found = 0;
  *at += is_negated;
  do {
    int low = read_element(text, at, style), high = low;
    if (low > 0 && text[*at] == '-' && text[*at + 1] != ']') {
      ++*at;
      high = read_element(text, at, style);
      // In a file pattern, a backward range is merely empty.
      if (high > 0 && ((low | high) >= CLASS || (high < low && !(style & HAS_BANG)))) return -REG_ERANGE;
    }
    if (high < 0) return high;
    if (low > CLASS) found |= iswctype(c, low - CLASS) || iswctype(other, low - CLASS);
    else found |= (low <= c && c <= high) || (low <= other && other <= high);
  } while (text[*at] != ']');
  ++*at;
  return found != is_negated;
}
