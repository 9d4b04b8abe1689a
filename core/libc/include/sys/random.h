#ifndef _SYS_RANDOM_H
#define _SYS_RANDOM_H

#include <poolc/common.h>

int getentropy(void *, size_t);

#endif
