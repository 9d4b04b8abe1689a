// provides: lfind lsearch
#include <poolc/builtins.h>
#include <search.h>

void *lfind(const void *key, const void *base, size_t *count, size_t size, int (*compare)(const void *, const void *)) {
  for (size_t i = 0; i < *count; i++) {
    void *item = __poolc_advance(base, i * size);
    if (compare(key, item) == 0) return item;
  }
  return NULL;
}

void *lsearch(const void *key, void *base, size_t *count, size_t size, int (*compare)(const void *, const void *)) {
  void *item = lfind(key, base, count, size, compare);
  if (!item) __poolc_copy(item = __poolc_advance(base, (*count)++ * size), key, size);
  return item;
}
