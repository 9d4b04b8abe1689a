// provides: malloc calloc realloc reallocarray free
#include <poolc/builtins.h>
#include <poolc/common.h>
#include <errno.h>

void *malloc(size_t bytes) {
  void *object = __poolc_malloc(bytes);
  if (!object) errno = ENOMEM;
  return object;
}

// A product that overflows becomes a size that no allocation can have.
static size_t total(size_t count, size_t size) {
  unsigned long long bytes = (unsigned long long)count * size;
  return bytes >> 32 ? (size_t)-1 : (size_t)bytes;
}

void *calloc(size_t count, size_t size) {
  void *object = __poolc_calloc(total(count, size));
  if (!object) errno = ENOMEM;
  return object;
}

void *realloc(void *object, size_t bytes) {
  void *resized = __poolc_realloc(object, bytes);
  if (!resized) errno = ENOMEM;
  return resized;
}

void *reallocarray(void *object, size_t count, size_t size) { return realloc(object, total(count, size)); }

void free(void *object) { __poolc_free(object); }
