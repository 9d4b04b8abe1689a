// provides: __poolc_scan
#include "scan.h"
#include <poolc/decimal.h>

enum outcome { MATCHED, MISMATCHED, EXHAUSTED };
enum { NO_WIDTH = 0x7fffffff, UNSEEN = -2 };

static FILE *stream;
static int (*refill)(FILE *);
// The bytes taken so far, and how many the field's width still allows.
static unsigned consumed, allowance;
// The next byte, EOF or UNSEEN.
static int ahead;
// For `%[`.
static unsigned char is_in_set[256];

static int fetch(va_list source) {
  if (stream) return ahead = stream->next < stream->read_end ? stream->buffer[stream->next] : refill(stream);
  int byte = __poolc_va_load(source, consumed);
  return ahead = byte ? byte : EOF;
}

// Input is looked at before it is taken, so nothing is ever put back, and a full field never waits for more.
static int peek(va_list source) { return !allowance ? EOF : ahead == UNSEEN ? fetch(source) : ahead; }

// Takes the byte that `peek` gave.
static void take(void) {
  ahead = UNSEEN;
  consumed++;
  allowance--;
  if (stream) stream->next++;
}

static int accept(va_list source, int byte) {
  if (peek(source) != byte) return 0;
  take();
  return 1;
}

static int is_space(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

static void skip_spaces(va_list source) {
  while (is_space(peek(source))) take();
}

// A `size` of 0 stores nothing.
static void store(va_list target, int size, unsigned long long value) {
  if (size == 4) __poolc_va_store32(target, 0, value);
  else if (size == 8) __poolc_va_store64(target, 0, value);
  else if (size == 2) __poolc_va_store16(target, 0, value);
  else if (size == 1) __poolc_va_store8(target, 0, value);
}

static unsigned digit_value(int byte) {
  if (byte >= '0' && byte <= '9') return byte - '0';
  byte |= 32;
  return byte >= 'a' && byte <= 'f' ? byte - 'a' + 10 : 16;
}

// Takes the decimal digits that the stream's buffer holds, as many as cannot overflow, and yields their value.
static unsigned long long take_buffered_digits(void) {
  const unsigned char *text = stream->buffer + stream->next;
  unsigned most = stream->read_end - stream->next, count = 0;
  if (most > 19) most = 19;
  if (most > allowance) most = allowance;
  unsigned long long value = 0;
  for (unsigned digit; count < most && (digit = text[count] - '0') < 10; count++) value = value * 10 + digit;
  ahead = UNSEEN;
  consumed += count;
  allowance -= count;
  stream->next += count;
  return value;
}

// A `base` of 0 follows the prefix. A number beyond 64 bits saturates, as in `strtoll` and `strtoull`.
static enum outcome scan_integer(va_list source, va_list target, int size, unsigned base, int is_signed) {
  int is_negative = accept(source, '-'), has_digits = 0, overflows = 0;
  if (!is_negative) accept(source, '+');
  if (base != 10 && accept(source, '0')) {
    int letter = peek(source) | 32;
    has_digits = 1;
    if (letter == 'x' ? !base || base == 16 : letter == 'b' && base == 2) {
      take();
      if (!base) base = 16;
    }
    if (!base) base = 8;
  }
  if (!base) base = 10;

  unsigned long long value = 0;
  if (stream && base == 10 && digit_value(peek(source)) < 10) {
    value = take_buffered_digits();
    has_digits = 1;
  }
  for (unsigned digit; (digit = digit_value(peek(source))) < base; take()) {
    if (value >> 59 && value > (~0ull - digit) / base) overflows = 1;
    value = value * base + digit;
    has_digits = 1;
  }
  if (!has_digits) return MISMATCHED;
  unsigned long long largest = is_signed ? (~0ull >> 1) + is_negative : ~0ull;
  if (overflows || value > largest) {
    errno = ERANGE;
    value = largest;
  } else if (is_negative) {
    value = -value;
  }
  store(target, size, value);
  return MATCHED;
}

static enum outcome scan_float(va_list source, va_list target, int size) {
  __poolc_decimal_start();
  while (__poolc_decimal_feed(peek(source))) take();
  if (!__poolc_decimal_length()) return MISMATCHED;
  if (size == 8) store(target, size, __poolc_double_bits(__poolc_decimal_double()));
  else store(target, size, __poolc_float_bits(__poolc_decimal_float()));
  return MATCHED;
}

// Takes the rest of a UTF-8 character, which counts once towards the width. Yields it, or EOF.
static int finish_character(va_list source, int lead) {
  int missing = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
  int character = lead & 63 >> missing, least = missing == 1 ? 0x80 : missing == 2 ? 0x800 : 0x10000;
  if (lead < 0xc0 || lead > 0xf4) return EOF;
  for (allowance += missing; missing--; take()) {
    int byte = peek(source);
    if ((byte & 0xc0) != 0x80) return EOF;
    character = character << 6 | (byte & 63);
  }
  return character < least || character > 0x10ffff || (character >= 0xd800 && character < 0xe000) ? EOF : character;
}

static void store_character(va_list target, int size, unsigned index, int character) {
  if (size == 1) __poolc_va_store8(target, index, character);
  else if (size) __poolc_va_store32(target, index * 4, character);
}

static enum outcome scan_text(va_list source, va_list target, int size, int is_wide, int conversion) {
  unsigned count = 0;
  for (int character; (character = peek(source)) != EOF; count++) {
    if (conversion == 's' ? is_space(character) : conversion == '[' && !is_in_set[character]) break;
    take();
    if (is_wide && character > 127 && (character = finish_character(source, character)) == EOF) {
      errno = EILSEQ;
      return EXHAUSTED;
    }
    store_character(target, size, count, character);
  }
  if (!count) return MISMATCHED;
  if (conversion != 'c') store_character(target, size, count, 0);
  return MATCHED;
}

// `size` is the modifier's bytes, or 0 if there is none. `is_long` tells `l` from the others.
static enum outcome convert(va_list source, va_list target, int conversion, int size, int is_long, int assigns,
                            unsigned width) {
  if (conversion == 'C' || conversion == 'S') is_long = 1;
  if (conversion >= 'A' && conversion <= 'Z') conversion |= 32;
  int integer_size = !assigns ? 0 : size ? size : 4;
  if (conversion == 'n') {
    store(target, integer_size, consumed);
    return MATCHED;
  }
  if (conversion != 'c' && conversion != '[') skip_spaces(source);
  if (peek(source) == EOF) return EXHAUSTED;
  allowance = width ? width : conversion == 'c' ? 1 : NO_WIDTH;
  switch (conversion) {
  case '%': return accept(source, '%') ? MATCHED : MISMATCHED;
  case 'd': return scan_integer(source, target, integer_size, 10, 1);
  case 'i': case 'u': case 'o': case 'b': case 'x': case 'p': {
    int base = conversion == 'i' ? 0 : conversion == 'u' ? 10 : conversion == 'o' ? 8 : conversion == 'b' ? 2 : 16;
    return scan_integer(source, target, integer_size, base, conversion == 'i');
  }
  case 'a': case 'e': case 'f': case 'g': return scan_float(source, target, assigns * (is_long || size == 8 ? 8 : 4));
  case 'c': case 's': case '[': return scan_text(source, target, assigns * (is_long ? 4 : 1), is_long, conversion);
  default: return MISMATCHED;
  }
}

// Reads the set that starts at `at`, and yields the place of its `]`, or of the format's end.
static unsigned parse_set(const char *format, unsigned at) {
  int is_negated = format[at] == '^';
  __poolc_fill(is_in_set, is_negated, sizeof is_in_set);
  at += is_negated;
  for (unsigned start = at; format[at] && (format[at] != ']' || at == start); at++) {
    int low = format[at] & 255, high = low;
    if (low == '-' && at > start) {
      int before = format[at - 1] & 255, after = format[at + 1] & 255;
      if (after != ']' && before <= after) low = before, high = after;
    }
    while (low <= high) is_in_set[low++] = !is_negated;
  }
  return at;
}

int __poolc_scan(FILE *input, int (*input_refill)(FILE *), va_list source, const char *format, va_list first) {
  stream = input;
  refill = input_refill;
  consumed = 0;
  ahead = UNSEEN;
  va_list next = first;
  int assigned = 0;
  enum outcome outcome = MATCHED;
  for (unsigned at = 0; outcome == MATCHED && format[at]; at++) {
    int character = format[at] & 255;
    allowance = NO_WIDTH;
    if (is_space(character)) {
      skip_spaces(source);
      continue;
    }
    if (character != '%') {
      if (!accept(source, character)) outcome = peek(source) == EOF ? EXHAUSTED : MISMATCHED;
      continue;
    }

    unsigned width = 0;
    int assigns = 1, size = 0, is_long = 0;
    for (;;) {
      character = format[++at];
      if (character >= '0' && character <= '9') {
        width = width < NO_WIDTH / 10 ? width * 10 + character - '0' : NO_WIDTH;
      } else if (character == '$') {
        for (next = first; width > 1; width--) next = __poolc_va_next(next);
        width = 0;
      } else if (character == 'l') {
        size = is_long ? 8 : 4;
        is_long = 1;
      } else if (character == '*') assigns = 0;
      else if (character == 'h') size = size == 2 ? 1 : 2;
      else if (character == 'j' || character == 'L' || character == 'q') size = 8;
      else if (character != 'z' && character != 't' && character != '\'') break;
    }
    if (character == '[') at = parse_set(format, at + 1);
    if (!format[at]) break;

    outcome = convert(source, next, character, size, is_long, assigns, width);
    if (outcome == MATCHED && assigns && character != '%') {
      next = __poolc_va_next(next);
      assigned += character != 'n';
    }
  }
  return outcome == EXHAUSTED && !assigned ? EOF : assigned;
}
