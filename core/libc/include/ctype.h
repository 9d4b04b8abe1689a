#ifndef _CTYPE_H
#define _CTYPE_H

int isalnum(int), isalpha(int), isblank(int), iscntrl(int), isdigit(int), isgraph(int);
int islower(int), isprint(int), ispunct(int), isspace(int), isupper(int), isxdigit(int);
int tolower(int), toupper(int);

#include <poolc/common.h>
#ifdef _POOLC_POSIX
int isascii(int), toascii(int), _tolower(int), _toupper(int);
#endif

#endif
