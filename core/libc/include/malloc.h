#ifndef _MALLOC_H
#define _MALLOC_H

#include <poolc/common.h>

void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);
void *memalign(size_t, size_t);
void *valloc(size_t);

#endif
