// provides: longjmp _longjmp siglongjmp
#include <poolc/builtins.h>

_Noreturn void longjmp(unsigned *buffer, int value) { __poolc_longjmp(*buffer, value ? value : 1); }
_Noreturn void _longjmp(unsigned *buffer, int value) { longjmp(buffer, value); }
_Noreturn void siglongjmp(unsigned *buffer, int value) { longjmp(buffer, value); }
