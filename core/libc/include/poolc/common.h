// What most headers need: `size_t`, `NULL`, and which names beyond ISO C the program wants.
#ifndef _POOLC_COMMON_H
#define _POOLC_COMMON_H

typedef __SIZE_TYPE__ size_t;
#ifndef NULL
#define NULL ((void *)0)
#endif

#if !defined __STRICT_ANSI__ || defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _BSD_SOURCE || \
    defined _POSIX_SOURCE || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE
#define _POOLC_POSIX 1
#endif

// For a name beyond ISO C that programs often have their own use for.
#define _POOLC_YIELDS __attribute__((__poolc_yields__))

#endif
