#ifndef _STRINGS_H
#define _STRINGS_H

#include <poolc/common.h>

int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);
int bcmp(const void *, const void *, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
_POOLC_YIELDS char *index(const char *, int);
_POOLC_YIELDS char *rindex(const char *, int);
int ffs(int), ffsl(long), ffsll(long long);

#endif
