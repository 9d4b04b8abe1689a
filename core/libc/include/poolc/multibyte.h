// The types that <wchar.h>, <wctype.h> and <uchar.h> share.
#ifndef _POOLC_MULTIBYTE_H
#define _POOLC_MULTIBYTE_H

#include <poolc/common.h>

typedef int wchar_t, wint_t;
#define WEOF ((wint_t)-1)

// A UTF-8 sequence in progress: its bits so far, how many bytes it has in all, and how many are to come.
typedef struct {
  unsigned __bits;
  unsigned short __length, __missing;
} mbstate_t;

#endif
