// provides: exit _Exit abort __poolc_at_exit_functions __poolc_at_exit_flush __poolc_at_abort
#include <poolc/builtins.h>

// Other files set these, so a program that does not use those files does not carry them.
void (*__poolc_at_exit_functions)(void);
void (*__poolc_at_exit_flush)(void);
void (*__poolc_at_abort)(void);

_Noreturn void exit(int status) {
  if (__poolc_at_exit_functions) __poolc_at_exit_functions();
  if (__poolc_at_exit_flush) __poolc_at_exit_flush();
  __poolc_exit(status);
}

_Noreturn void _Exit(int status) { __poolc_exit(status); }

_Noreturn void abort(void) {
  if (__poolc_at_abort) __poolc_at_abort();
  if (__poolc_at_exit_flush) __poolc_at_exit_flush();
  __poolc_exit(134);
}
