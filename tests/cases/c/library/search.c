// oracle: gcc
#define _GNU_SOURCE
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int by_number(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static int by_name(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }

static int previous = -1, visited, deepest, freed;

static void visit(const void *node, VISIT order, int depth) {
  if (order != postorder && order != leaf) return;
  int key = **(int *const *)node;
  if (key <= previous) puts("out of order");
  previous = key, visited++;
  if (depth > deepest) deepest = depth;
}

static void release(void *key) { freed++, free(key); }

int main(void) {
  char *names[4] = {"one"}, *words[] = {"two", "one", "three", "two"}, *absent = "four";
  size_t count = 1;
  for (int i = 0; i < 4; i++) {
    printf("%d ", (int)((char **)lsearch(words + i, names, &count, sizeof *names, by_name) - names));
  }
  printf("%zu %s %d\n", count, names[2], !lfind(&absent, names, &count, sizeof *names, by_name));

  static char keys[500][8];
  for (int round = 0; round < 2; round++) {
    hcreate(700);
    for (int i = 0; i < 500; i++) sprintf(keys[i], "k%d", i), hsearch((ENTRY){keys[i], words[(i + round) % 4]}, ENTER);
    printf("%s ", (char *)hsearch((ENTRY){"k2", "other"}, ENTER)->data);
    printf("%s %d\n", (char *)hsearch((ENTRY){"k499"}, FIND)->data, !hsearch((ENTRY){"k500"}, FIND));
    hdestroy();
  }

  void *root = NULL;
  int repeated = 0, removed = 0, found = 0;
  for (int i = 0; i < 1500; i++) {
    int *key = malloc(sizeof *key);
    *key = i < 500 ? i : i * 37 % 1000;
    if (*(int **)tsearch(key, &root, by_number) != key) repeated++, free(key);
  }
  for (int i = 0; i < 1200; i += 3) removed += tdelete(&i, &root, by_number) != NULL;
  for (int i = 0; i < 1200; i++) found += tfind(&i, &root, by_number) != NULL;
  twalk(root, visit);
  tdestroy(root, release);
  printf("%d %d %d %d %d %d\n", repeated, removed, found, visited, deepest < 20, freed);

  root = NULL;
  tsearch(&found, &root, by_number);
  removed = tdelete(&found, &root, by_number) != NULL;
  printf("%d %d\n", removed, !root);
}
