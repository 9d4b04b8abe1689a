// provides: __poolc_start_arguments __poolc_start_environment
#include "strings_block.h"

// The compiler drops the arguments that the program's `main` does not take.
int main(int, char **, char **);
_Noreturn void exit(int);
extern char **environ;

static unsigned argument_count;

static char **load_arguments(void) {
  unsigned count = 0, bytes = 0;
  __poolc_wasi_args_sizes_get(&count, &bytes);
  char *block = __poolc_calloc(bytes + 1);
  __poolc_wasi_args_get(block, bytes);
  argument_count = count;
  return split_block(block, count);
}

void __poolc_start_arguments(void) {
  char **arguments = load_arguments();
  exit(main(argument_count, arguments, 0));
}

void __poolc_start_environment(void) {
  char **arguments = load_arguments();
  exit(main(argument_count, arguments, environ));
}
