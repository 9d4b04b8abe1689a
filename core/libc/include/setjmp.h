// A buffer holds only a token, which `longjmp` checks against the calls of `setjmp` that are live.
#ifndef _SETJMP_H
#define _SETJMP_H

#include <poolc/common.h>

typedef unsigned jmp_buf[1];

int __poolc_setjmp(unsigned *);
#define setjmp(buffer) __poolc_setjmp(buffer)
_Noreturn void longjmp(jmp_buf, int);

#ifdef _POOLC_POSIX
typedef unsigned sigjmp_buf[1];
#define _setjmp(buffer) __poolc_setjmp(buffer)
#define sigsetjmp(buffer, save_mask) __poolc_setjmp(buffer)
_Noreturn void _longjmp(jmp_buf, int);
_Noreturn void siglongjmp(sigjmp_buf, int);
#endif

#endif
