#ifndef _ALLOCA_H
#define _ALLOCA_H

#include <poolc/common.h>

#undef alloca
#define alloca(bytes) __builtin_alloca(bytes)

#endif
