// Pointers that come out of `va_arg` keep their pools, also when a list is passed on or copied.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node { int key; struct node *next; };

static struct node *chain(struct node *first, ...) {
  va_list list;
  va_start(list, first);
  for (struct node *at = first; at; at = at->next) at->next = va_arg(list, struct node *);
  va_end(list);
  return first;
}

static void emit(char kind, va_list *list) {
  if (kind == 's') fputs(va_arg(*list, char *), stdout);
  if (kind == 'n') printf("%d", va_arg(*list, struct node *)->key);
  if (kind == 'o') *va_arg(*list, double *) = 1.5;
}

static void format(const char *kinds, ...) {
  va_list list, again;
  va_start(list, kinds);
  va_copy(again, list);
  for (const char *kind = kinds; *kind; kind++) emit(*kind, &list);
  emit(*kinds, &again);
  va_end(again);
  va_end(list);
}

static void free_all(void *first, ...) {
  va_list list;
  va_start(list, first);
  for (void *at = first; at; at = va_arg(list, void *)) free(at);
  va_end(list);
}

int main(void) {
  struct node a = {1}, b = {2}, *c = malloc(sizeof *c);
  c->key = 3;
  for (struct node *at = chain(&a, &b, c, NULL); at; at = at->next) printf("%d ", at->key);
  double out = 0;
  char *word = strdup("word");
  format("snos", "literal", &b, &out, word);
  printf(" %g\n", out);
  free_all(word, c, NULL);
}
