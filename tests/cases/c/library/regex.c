// oracle: gcc
#include <regex.h>
#include <stdio.h>
#include <string.h>

enum { E = REG_EXTENDED };

static void show(const char *pattern, int flags, const char *text, int options) {
  regex_t regex;
  regmatch_t matches[5];
  printf("%s:", pattern);
  if (regcomp(&regex, pattern, flags)) printf(" invalid");
  else if (regexec(&regex, text, 5, matches, options)) printf(" none");
  else if (flags & REG_NOSUB) printf(" found");
  else for (size_t i = 0; i <= regex.re_nsub + 1 && i < 5; i++) {
    printf(" %d-%d", (int)matches[i].rm_so, (int)matches[i].rm_eo);
  }
  putchar('\n');
  regfree(&regex);
}

static void refuse(const char *pattern, int flags, int expected) {
  regex_t regex;
  char message[4];
  int error = regcomp(&regex, pattern, flags);
  size_t size = regerror(error, &regex, message, sizeof message);
  printf("%s: %d %d %zu\n", pattern, error == expected, size > sizeof message, strlen(message));
}

int main(void) {
  show("", E, "", 0);
  show("a|ab|abc", E, "xabcd", 0);
  show("(a|ab)(c|bcd)", E, "abcd", 0);
  show("^([a-z]+)=([0-9]*)(;)?$", E, "size=42", 0);
  show("(a*)*", E, "b", 0);
  show("(a*)+", E, "aaa", 0);
  show("(a|b){2,3}c{0}d{2}e{1,}", E, "ababddee", 0);
  show("(|a)b)", E, "ab)", 0);
  show("[]x[:digit:][.-.]]+[^]a-c]", E, "a]x1-d", 0);
  show("\\<\\w+\\b\\s\\S\\B", E, "-ab cd", 0);
  show("\\(a*\\)b\\1", 0, "aaabaa", 0);
  show("(.+) \\1", E | REG_ICASE, "the The", 0);
  show("*a+?|(){1}^$b", 0, "*a+?|(){1}^$b", 0);
  show("^*\\(^a\\|b\\)\\{1,2\\}c\\+d\\?$", 0, "*bbcc", 0);
  show("[a-c]+Z[^x]", E | REG_ICASE, "AbzX Czy", 0);
  for (int flags = E; flags; flags = flags == E ? E | REG_NEWLINE : 0) {
    show("^b.*$", flags, "a\nbc\nd", 0);
    show("a[^x]b", flags, "a\nb", 0);
    show("^a", flags, "a\na", REG_NOTBOL);
    show("a$", flags, "a\na", REG_NOTEOL);
  }
  show("(b)+", E | REG_NOSUB, "abb", 0);

  static char many[2001];
  memset(many, 'a', 2000);
  show("(a*)*(a|aa)+b", E | REG_NOSUB, many, 0);
  show("^(a?){30}a{30}", E | REG_NOSUB, many + 1970, 0);

  refuse("(a", E, REG_EPAREN);
  refuse("a\\)", 0, REG_EPAREN);
  refuse("[a", E, REG_EBRACK);
  refuse("[z-a]", E, REG_ERANGE);
  refuse("[[:word:]]", E, REG_ECTYPE);
  refuse("[[.ab.]]", E, REG_ECOLLATE);
  refuse("a\\", E, REG_EESCAPE);
  refuse("(a)\\2", E, REG_ESUBREG);
  refuse("a{2,1}", E, REG_BADBR);
  refuse("a\\{1", 0, REG_EBRACE);
  refuse("*a", E, REG_BADRPT);
}
