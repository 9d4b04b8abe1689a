// Hands pairs of objects to the library. Each variable that starts with `lone_` must get a typed pool to itself.
#define _GNU_SOURCE
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <wchar.h>

struct node { struct node *next; double key; };

static int by_key(const void *a, const void *b) { return ((const struct node *)a)->key > ((const struct node *)b)->key; }
static int by_key_with(const void *a, const void *b, void *unused) { return by_key(a, b); }

static void strings(char *a, char *b) {
  char *end, *rest = a;
  strcpy(a, b), stpcpy(a, b), strncpy(a, b, 2), strcat(a, b), strncat(a, b, 2), strlcpy(a, b, 2), strlcat(a, b, 2);
  strlen(a), strcmp(a, b), strncmp(a, b, 2), strcasecmp(a, b), strcoll(a, b), strxfrm(a, b, 2);
  strchr(a, 1), strrchr(a, 1), strstr(a, b), strcasestr(a, b), strpbrk(a, b), strspn(a, b), strcspn(a, b);
  strtok_r(a, b, &end), strsep(&rest, b), strerror_r(1, a, 9), getenv(a), setenv(a, b, 1), unsetenv(a);
  memcpy(a, b, 2), memmove(a, b, 2), memccpy(a, b, 1, 2), memmem(a, 4, b, 2), memchr(a, 1, 2);
  atoi(a), atof(a), strtol(a, &end, 0), strtod(a, &end);
}

static void nodes(struct node *a, struct node *b) {
  a->next = a + 1;
  qsort(a, 9, sizeof *a, by_key), qsort_r(a, 9, sizeof *a, by_key_with, b), bsearch(b, a, 9, sizeof *a, by_key);
  memcmp(a, b, sizeof *a), memset(a, 0, sizeof *a), bzero(a, sizeof *a), modf(1.5, &a->key);
}

static void dates(struct tm *date, char *text, char *format) {
  time_t now = time(NULL);
  mktime(gmtime_r(&now, date)), strftime(text, 99, format, date), asctime_r(date, text), asctime(date);
}

static void wide(wchar_t *a, wchar_t *b, char *text, mbstate_t *state) {
  wcscpy(a, b), wcscmp(a, b), wcsstr(a, b), mbstowcs(a, text, 2), wcstombs(text, a, 2), mbrtowc(a, text, 2, state);
}

int main(void) {
  char *lone_a = calloc(99, 1), *lone_b = malloc(99), *lone_copy = strdup(lone_a), *lone_part = strndup(lone_a, 2);
  struct node *lone_list = calloc(9, sizeof *lone_list), *lone_other = realloc(NULL, 9 * sizeof *lone_other);
  struct tm *lone_start = malloc(sizeof *lone_start), *lone_end = malloc(sizeof *lone_end);
  wchar_t *lone_word = calloc(9, sizeof *lone_word), *lone_line = wcsdup(lone_word);
  mbstate_t *lone_state = calloc(1, sizeof *lone_state), *lone_saved = calloc(1, sizeof *lone_saved);
  struct sigaction *lone_action = calloc(1, sizeof *lone_action), *lone_previous = malloc(sizeof *lone_previous);

  strings(lone_a, lone_b), strings(lone_copy, lone_part), strings(lone_b, lone_copy);
  nodes(lone_list, lone_other), nodes(lone_other, lone_list);
  dates(lone_start, lone_a, lone_b), dates(lone_end, lone_copy, lone_part);
  wide(lone_word, lone_line, lone_a, lone_state), wide(lone_line, lone_word, lone_b, lone_saved);
  sigaction(SIGINT, lone_action, lone_previous);
  free(lone_a), free(lone_b), free(lone_list);
}
