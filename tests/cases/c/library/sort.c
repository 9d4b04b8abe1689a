// `qsort` is stable, and moves pointers along with their structs.
// oracle: gcc
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct person { const char *name; int age; };

static int by_age(const void *a, const void *b) { return ((const struct person *)a)->age - ((const struct person *)b)->age; }
static int by_text(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }
static int by_byte(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }
static int by_remainder(const void *a, const void *b, void *by) { return *(const int *)a % *(int *)by - *(const int *)b % *(int *)by; }
static int has_age(const void *age, const void *person) { return *(const int *)age - ((const struct person *)person)->age; }

int main(void) {
  struct person people[] = {{"a", 3}, {"b", 1}, {"c", 3}, {"d", 2}, {"e", 1}, {"f", 9}, {"g", 3}, {"h", 1}, {"i", 0}};
  qsort(people, 9, sizeof *people, by_age);
  for (int i = 0; i < 9; i++) printf("%s", people[i].name);
  for (int age = 8; age < 11; age++) {
    struct person *found = bsearch(&age, people, 9, sizeof *people, has_age);
    printf(" %s", found ? found->name : "-");
  }

  char *words[] = {"pear", "fig", "apple"}, letters[] = "the quick brown fox";
  qsort(words, 3, sizeof *words, by_text);
  qsort(letters, strlen(letters), 1, by_byte);
  printf("\n%s %s %s %s\n", words[0], words[1], words[2], letters);

  for (int count = 0, divisor = 10; count < 300; count += 1 + count / 2) {
    int *numbers = malloc(count * sizeof *numbers);
    unsigned hash = 0;
    for (int i = 0; i < count; i++) numbers[i] = i * 7919 % 1009;
    qsort_r(numbers, count, sizeof *numbers, by_remainder, &divisor);
    for (int i = 0; i < count; i++) hash = hash * 31 + numbers[i];
    printf("%u\n", hash);
    free(numbers);
  }
}
