// provides: qsort
#define ORDER_PARAMETERS int (*compare)(const void *, const void *)
#define ORDER compare
#define COMPARE(a, b) compare(a, b)
#include "sort.h"

void qsort(void *base, size_t count, size_t size, ORDER_PARAMETERS) { sort(base, count, size, ORDER); }
