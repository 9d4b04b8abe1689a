// provides: hcreate hsearch hdestroy
// Each bucket is a list, so the table is never full and its entries never move.
#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

static struct node {
  ENTRY entry;
  struct node *next;
} **buckets;
static size_t count;

int hcreate(size_t size) {
  if (buckets || !(buckets = calloc(size | 255, sizeof *buckets))) return 0;
  count = size | 255;
  return 1;
}

ENTRY *hsearch(ENTRY entry, ACTION action) {
  if (!buckets && !hcreate(0)) return NULL;
  size_t hash = 0;
  for (size_t i = 0; entry.key[i]; i++) hash = hash * 1000003 + entry.key[i];
  struct node **bucket = buckets + hash % count, *node;
  for (node = *bucket; node; node = node->next) {
    if (strcmp(entry.key, node->entry.key) == 0) return &node->entry;
  }
  if (action == FIND) return errno = ESRCH, NULL;
  if (!(node = malloc(sizeof *node))) return NULL;
  node->entry = entry;
  node->next = *bucket;
  *bucket = node;
  return &node->entry;
}

void hdestroy(void) {
  while (count) {
    for (struct node *node = buckets[--count], *next; node; node = next) next = node->next, free(node);
  }
  free(buckets);
  buckets = NULL;
}
