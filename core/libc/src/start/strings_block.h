// The host hands over arguments and the environment as blocks of NUL-terminated strings.
#ifndef _LIBC_START_STRINGS_BLOCK_H
#define _LIBC_START_STRINGS_BLOCK_H

#include <poolc/builtins.h>

// A new null-terminated list of the block's strings.
static char **split_block(char *block, unsigned count) {
  char **list = __poolc_calloc((count + 1) * sizeof *list);
  for (unsigned i = 0; i < count; i++) {
    list[i] = block;
    while (*block++) {}
  }
  return list;
}

#endif
