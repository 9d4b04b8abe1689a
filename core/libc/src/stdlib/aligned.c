// provides: aligned_alloc memalign posix_memalign valloc
// Only an Unknown pool promises an alignment, and there it follows from the object's size.
#include <errno.h>
#include <poolc/builtins.h>
#include <poolc/common.h>

enum { PAGE = 4096, SMALLEST_PAGE_ALIGNED = 16385 };

static int is_power_of_two(size_t n) { return __poolc_popcount(n) == 1; }

static void *allocate(size_t alignment, size_t bytes) {
  if (alignment > PAGE) return NULL;
  size_t request = bytes;
  if (alignment > 16 && bytes < SMALLEST_PAGE_ALIGNED) {
    // Exact checks may add a byte to any request.
    size_t spare = __poolc_is_exact();
    while (alignment < bytes + spare) alignment *= 2;
    request = alignment <= PAGE ? alignment - spare : SMALLEST_PAGE_ALIGNED;
  }
  void *object = __poolc_malloc(request);
  __poolc_untyped(object);
  return __poolc_bound(object, bytes);
}

void *aligned_alloc(size_t alignment, size_t bytes) {
  if (!is_power_of_two(alignment)) return errno = EINVAL, NULL;
  void *object = allocate(alignment, bytes);
  if (!object) errno = ENOMEM;
  return object;
}

int posix_memalign(void **result, size_t alignment, size_t bytes) {
  if (!is_power_of_two(alignment) || alignment < sizeof(void *)) return EINVAL;
  void *object = allocate(alignment, bytes);
  if (!object) return ENOMEM;
  *result = object;
  return 0;
}

void *memalign(size_t alignment, size_t bytes) { return aligned_alloc(alignment, bytes); }
void *valloc(size_t bytes) { return aligned_alloc(PAGE, bytes); }
