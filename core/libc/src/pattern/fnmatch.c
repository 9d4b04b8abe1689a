// provides: fnmatch
#include "bracket.h"
#include <fnmatch.h>

// After a mismatch only the latest `*` takes another character, so the time is at most the product of the lengths.
int fnmatch(const char *pattern, const char *text, int flags) {
  int style = HAS_BANG | (flags & FNM_CASEFOLD ? FOLDS_CASE : 0) | (flags & FNM_NOESCAPE ? 0 : HAS_ESCAPES);
  int separator = flags & FNM_PATHNAME ? '/' : 0;
  for (int at = 0, i = 0, after_star = 0, star_end = 0;;) {
    int wanted = pattern[at++] & 255, c = text[i] & 255, end = at, found;
    int is_hidden = c == '.' && flags & FNM_PERIOD && (!i || text[i - 1] == separator);
    int is_wild = c && c != separator && !is_hidden;
    if (wanted == '*') {
      if (is_hidden) return FNM_NOMATCH;
      after_star = at, star_end = i;
      continue;
    }
    if (!wanted && (!c || (c == '/' && flags & FNM_LEADING_DIR))) return 0;
    if (wanted == '?') {
      found = is_wild;
    } else if (wanted == '[' && (found = bracket_has(pattern, &end, style, c)) != -REG_EBRACK) {
      found = found > 0 && is_wild;
      at = end;
    } else {
      if (wanted == '\\' && style & HAS_ESCAPES) wanted = pattern[at++] & 255;
      found = c && (wanted == c || wanted == other_case(c, style));
    }
    if (found) i++;
    else if (after_star && text[star_end] && text[star_end] != separator) at = after_star, i = ++star_end;
    else return FNM_NOMATCH;
  }
}
