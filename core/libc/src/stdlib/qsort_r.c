// provides: qsort_r
#define ORDER_PARAMETERS int (*compare)(const void *, const void *, void *), void *context
#define ORDER compare, context
#define COMPARE(a, b) compare(a, b, context)
#include "sort.h"

void qsort_r(void *base, size_t count, size_t size, ORDER_PARAMETERS) { sort(base, count, size, ORDER); }
