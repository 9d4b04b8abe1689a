// The `strtod` family, for strings of the type `character`, which the including file defines.
#ifndef _LIBC_STDLIB_READ_FLOAT_H
#define _LIBC_STDLIB_READ_FLOAT_H

#include <poolc/decimal.h>

int isspace(int);

// Leaves the number with the reader of <poolc/decimal.h>.
static void read_float(const character *text, character **end) {
  const character *start = text;
  while (isspace(*start)) start++;
  __poolc_decimal_start();
  for (const character *next = start; __poolc_decimal_feed(*next); next++) {}
  unsigned length = __poolc_decimal_length();
  if (end) *end = (character *)(length ? start + length : text);
}

#endif
