// Copying, comparing, searching and splitting strings.
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int sign(int n) { return (n > 0) - (n < 0); }
static int at(const char *text, const char *found) { return found ? found - text : -1; }

static void show(const char *bytes, int count) {
  for (int i = 0; i < count; i++) putchar(bytes[i] ? bytes[i] : '0');
  putchar('\n');
}

int main(void) {
  char buffer[12] = "###########";
  show(strncpy(buffer, "abc", 6), 12);
  show(strncpy(buffer, "overlong", 4), 12);
  show(strncat(strcat(strcpy(buffer, "a"), "bc"), "defgh", 2), 12);
  printf("%d ", at(buffer, stpcpy(buffer, "four")));
  printf("%d\n", at(buffer, stpncpy(buffer, "xy", 5)));
  char unterminated[3] = "xyz", *whole = strdup("copy"), *part = strndup(unterminated, 3);
  printf("%s %s %zu %zu %zu\n", whole, part, strlen(""), strnlen(unterminated, 3), strxfrm(buffer, "key", 12));
  free(whole), free(part);

  printf("%d %d %d %d\n", sign(strcmp("a", "b")), sign(strcmp("ab", "a")), sign(strcmp("\xe9", "z")), strcoll("q", "q"));
  printf("%d %d %d\n", strncmp("abc", "abd", 2), sign(strncmp("abc", "abd", 9)), strncmp(unterminated, "xyz!", 3));
  printf("%d %d %d\n", strcasecmp("MiXed", "mIxED"), sign(strcasecmp("_", "A")), strncasecmp("ABx", "aby", 2));

  const char *text = "one two, caf\xe9 two";
  printf("%d %d %d %d\n", at(text, strchr(text, 't')), at(text, strchr(text, 0)), at(text, strchr(text, 0xe9)), at(text, strchr(text, 'z')));
  printf("%d %d %d %d\n", at(text, strrchr(text, 't')), at(text, rindex(text, 0)), at(text, index(text, 'w')), at(text, strchrnul(text, 'z')));
  printf("%zu %zu %zu %d %d\n", strspn(text, "neo "), strcspn(text, "\xe9"), strcspn(text, ""), at(text, strpbrk(text, ",w")), at(text, strpbrk(text, "!")));
  printf("%d %d %d %d\n", at(text, strstr(text, "two")), at(text, strstr(text, "")), at(text, strstr(text, "two!")), at(text, strcasestr(text, "CAF")));
  text = "aaaaaaaaaaaaaaaaaaaaaaaab";
  printf("%d %d\n", at(text, strstr(text, "aaaaaaaaaaab")), at(text, strstr(text, "aaaaaaaaaaac")));

  char words[] = "  a,b;; c ", fields[] = "x::y:", nested[] = "k=1&l=2", *rest = fields, *outer, *inner;
  for (char *word = strtok(words, " ,;"); word; word = strtok(NULL, " ,;")) printf("<%s>", word);
  for (char *field; (field = strsep(&rest, ":"));) printf("[%s]", field);
  for (char *pair = strtok_r(nested, "&", &outer); pair; pair = strtok_r(NULL, "&", &outer)) {
    printf("(%s", strtok_r(pair, "=", &inner));
    printf(" %s)", strtok_r(NULL, "=", &inner));
  }
  printf("\n%d %d %d\n", ffs(0), ffs(40), ffsll(1LL << 40));
}
