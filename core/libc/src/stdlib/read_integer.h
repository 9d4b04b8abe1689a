// The `strtol` family, for strings of the type `character`, which the including file defines.
#ifndef _LIBC_STDLIB_READ_INTEGER_H
#define _LIBC_STDLIB_READ_INTEGER_H

#include <errno.h>
#include <limits.h>

int isspace(int), isdigit(int), isalpha(int);

static unsigned digit_value(int c) { return isdigit(c) ? c - '0' : isalpha(c) ? (c | 32) - 'a' + 10 : 36; }

// `largest` is the result type's greatest value.
static unsigned long long read_integer(const character *text, character **end, unsigned base,
                                       unsigned long long largest, int is_signed) {
  if (end) *end = (character *)text;
  if (base == 1 || base > 36) return errno = EINVAL, 0;

  while (isspace(*text)) text++;
  int is_negative = *text == '-';
  if (is_negative || *text == '+') text++;
  if ((base == 0 || base == 16) && text[0] == '0' && (text[1] | 32) == 'x' && digit_value(text[2]) < 16) {
    base = 16;
    text += 2;
  } else if (base == 0) {
    base = text[0] == '0' ? 8 : 10;
  }
  if (digit_value(*text) >= base) return 0;

  unsigned long long size = 0;
  int overflows = 0;
  for (unsigned digit; (digit = digit_value(*text)) < base; text++) {
    // 58 bits leave room for any digit, so the division is rare.
    if (size >> 58 && size > (ULLONG_MAX - digit) / base) overflows = 1;
    size = size * base + digit;
  }
  if (end) *end = (character *)text;

  // The bits of a signed type's least value are those of its greatest, plus one.
  unsigned long long limit = largest + (is_signed && is_negative);
  if (overflows || size > limit) return errno = ERANGE, limit;
  return is_negative ? -size : size;
}

#endif
