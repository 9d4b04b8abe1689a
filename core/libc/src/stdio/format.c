// provides: __poolc_staged __poolc_counts_characters __poolc_format
// provides: __poolc_emit __poolc_emit_repeated __poolc_begin_field
#include "format.h"
#include <errno.h>

enum { LONGEST = 0x7fffffff };

unsigned long long __poolc_staged[64];
int __poolc_counts_characters;

static void (*drain)(unsigned bytes);
// How many bytes the destination string takes, and how many have been emitted.
static unsigned room, total;
// The last `total % 8` bytes. Memory is checked at each access, so they leave eight at a time.
static unsigned long long word;
static int error;

static void store_word(va_list target, unsigned bytes) {
  unsigned at = total - bytes;
  if (drain) {
    at %= sizeof __poolc_staged;
    __poolc_staged[at / 8] = word;
    if (bytes < 8 || at + 8 == sizeof __poolc_staged) drain(at + bytes);
  } else if (bytes == 8 && total <= room) {
    __poolc_va_store64(target, at, word);
  } else {
    for (; at < total && at < room; at++, word >>= 8) __poolc_va_store8(target, at, word);
  }
  word = 0;
}

void __poolc_emit(va_list target, unsigned char byte) {
  word |= (unsigned long long)byte << total % 8 * 8;
  if (++total % 8 == 0) store_word(target, 8);
}

void __poolc_emit_repeated(va_list target, unsigned char byte, int count) {
  if (count <= 0) return;
  if (total > LONGEST || count > LONGEST - total) error = EOVERFLOW;
  else while (count--) __poolc_emit(target, byte);
}

int __poolc_begin_field(va_list target, int flags, int width, unsigned prefix, unsigned length) {
  length += (39 - __poolc_clz(prefix)) / 8;
  int padding = length < width ? width - length : 0;
  if (padding && !(flags & (LEFT | ZEROS))) __poolc_emit_repeated(target, ' ', padding);
  for (; prefix; prefix >>= 8) __poolc_emit(target, prefix);
  if (flags & LEFT) return padding;
  if (flags & ZEROS) __poolc_emit_repeated(target, '0', padding);
  return 0;
}

// The functions for conversions yield the number of spaces that must follow.
static int format_integer(va_list target, unsigned long long value, int size, int conversion, int flags, int width,
                          int precision) {
  static char digits[64];
  int unused_bits = 64 - size * 8, letter = conversion | 32, count = 0;
  unsigned prefix = 0;
  value <<= unused_bits;
  if (letter == 'd' || letter == 'i') {
    prefix = sign_prefix(value >> 63, flags);
    if (value >> 63) value = -value;
  }
  value >>= unused_bits;

  int digit_bits = letter == 'x' || letter == 'p' ? 4 : letter == 'o' ? 3 : letter == 'b';
  if (letter == 'p') prefix = '0' | 'x' << 8;
  else if (flags & ALTERNATE && value && digit_bits && letter != 'o') prefix = '0' | conversion << 8;
  if (digit_bits) {
    for (; value; value >>= digit_bits) digits[count++] = digit_character(value & ((1 << digit_bits) - 1), conversion);
  } else {
    for (; value; value /= 10) digits[count++] = '0' + value % 10;
  }

  if (precision < 0) precision = 1;
  else flags &= ~ZEROS;
  if (precision <= count) precision = count + (letter == 'o' && flags & ALTERNATE);
  int padding = __poolc_begin_field(target, flags, width, prefix, precision);
  if (precision > count) __poolc_emit_repeated(target, '0', precision - count);
  while (count) __poolc_emit(target, digits[--count]);
  return padding;
}

// The bytes of a character in UTF-8, lowest first.
static unsigned encode(unsigned character) {
  if (character < 0x80) return character;
  if (character > 0x10ffff || character >> 11 == 0xd800 >> 11) {
    error = EILSEQ;
    return 0;
  }
  // Each continuation byte takes a bit from the room in the first.
  unsigned bytes = 0, lead_limit = 64;
  do {
    bytes = bytes << 8 | 0x80 | (character & 63);
    character >>= 6;
    lead_limit /= 2;
  } while (character >= lead_limit);
  return bytes << 8 | (256 - 2 * lead_limit) | character;
}

// What encoded bytes count for in a width or a precision.
static unsigned encoded_length(unsigned bytes) {
  return __poolc_counts_characters ? (bytes & 0xc0) != 0x80 : (39 - __poolc_clz(bytes | 1)) / 8;
}

static void emit_encoded(va_list target, unsigned bytes) {
  do __poolc_emit(target, bytes);
  while (bytes >>= 8);
}

// The encoding of one character of a string argument.
static unsigned string_item(va_list string, int is_wide, unsigned index) {
  if (!is_wide) return __poolc_va_load(string, index);
  unsigned character = 0;
  for (int byte = 4; byte--;) character = character << 8 | __poolc_va_load(string, index * 4 + byte);
  return encode(character);
}

static int format_string(va_list target, va_list string, int is_wide, int flags, int width, unsigned limit) {
  if (!__poolc_va_int(string)) {
    unsigned long long text = limit < 6 ? 0 : 0x296c6c756e28; // "(null)"
    int padding = __poolc_begin_field(target, flags, width, 0, text ? 6 : 0);
    for (; text; text >>= 8) __poolc_emit(target, text);
    return padding;
  }
  unsigned count = 0, length = 0;
  // Each load from an argument is costly, so a string is measured first only if padding comes before it.
  if (!is_wide && !__poolc_counts_characters && (!width || flags & LEFT)) {
    for (int byte; length < limit && (byte = __poolc_va_load(string, length)); length++) __poolc_emit(target, byte);
    return width - length;
  }
  // A precision bounds the read, but for the rest of a character that has been counted.
  for (unsigned bytes = 0; length < limit || (__poolc_counts_characters && !is_wide && bytes > 127); count++) {
    bytes = string_item(string, is_wide, count);
    if (!bytes || length + encoded_length(bytes) > limit) break;
    length += encoded_length(bytes);
  }
  if (error) return 0;
  int padding = __poolc_begin_field(target, flags, width, 0, length);
  for (unsigned index = 0; index < count; index++) emit_encoded(target, string_item(string, is_wide, index));
  return padding;
}

// Yields whether the conversion is one that exists. `size` is in bytes, and 0 if there is no modifier.
static int convert(va_list target, va_list argument, int conversion, int size, int flags, int width, int precision) {
  long long value = __poolc_va_int(argument);
  int is_wide = size == 4 || conversion < 'a', padding = 0;
  if (!size) size = 4;
  switch (conversion) {
  case 'd': case 'i': case 'u': case 'o': case 'x': case 'X': case 'b': case 'B': case 'p':
    padding = format_integer(target, value, size, conversion, flags, width, precision);
    break;
  case 's': case 'S':
    padding = format_string(target, argument, is_wide, flags & LEFT, width, precision);
    break;
  case 'c': case 'C': {
    unsigned bytes = is_wide ? encode(value) : value & 255;
    if (error) break;
    padding = __poolc_begin_field(target, flags & LEFT, width, 0, encoded_length(bytes));
    emit_encoded(target, bytes);
    break;
  }
  case 'n':
    for (int byte = 0; byte < size; byte++) __poolc_va_store8(argument, byte, (unsigned long long)total >> byte * 8);
    break;
  case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
    if (__poolc_has_float_arguments()) {
      __poolc_format_float(target, __poolc_va_double(argument), conversion, flags, width, precision);
    }
    break;
  default:
    return 0;
  }
  if (padding > 0) __poolc_emit_repeated(target, ' ', padding);
  return 1;
}

// The parser's place in the format, and the character there.
static unsigned cursor;
static int current;

static void advance(const char *format) { current = format[++cursor]; }

static int accept(const char *format, int character) {
  if (current != character) return 0;
  advance(format);
  return 1;
}

static int parse_number(const char *format) {
  unsigned long long number = 0;
  for (; current >= '0' && current <= '9' && !error; advance(format)) {
    number = number * 10 + current - '0';
    if (number > LONGEST) error = EOVERFLOW;
  }
  return number;
}

static int flag_of(int character) {
  return character == '-' ? LEFT : character == '0' ? ZEROS : character == '+' ? PLUS : character == ' ' ? SPACE
       : character == '#' ? ALTERNATE : character == '\'' ? GROUPED : 0;
}

static int parse_size(const char *format) {
  int letter = current;
  int size = letter == 'h' ? 2 : letter == 'l' || letter == 'z' || letter == 't' ? 4
           : letter == 'j' || letter == 'L' || letter == 'q' ? 8 : 0;
  if (!size) return 0;
  advance(format);
  return !accept(format, letter) ? size : letter == 'h' ? 1 : 8;
}

// Parses the `2$` of `%2$d` or `*2$`, if it is there. Yields the number, or 0.
static unsigned parse_position(const char *format) {
  if (current < '1' || current > '9') return 0;
  unsigned start = cursor, position = parse_number(format);
  if (accept(format, '$')) return position;
  cursor = start - 1;
  advance(format);
  return 0;
}

static va_list argument_at(va_list first, unsigned position) {
  while (--position) first = __poolc_va_next(first);
  return first;
}

int __poolc_format(void (*sink)(unsigned bytes), va_list target, unsigned size, const char *format, va_list first) {
  va_list next = first;
  drain = sink;
  room = size - (size != 0);
  total = error = 0;
  for (unsigned at = 0; !error; at++) {
    int character = format[at];
    if (!character) break;
    if (character != '%') {
      __poolc_emit(target, character);
      continue;
    }
    cursor = at;
    advance(format);
    // Most conversions go straight to a letter, and all that may come before one is below `A`.
    unsigned position = current < 'A' ? parse_position(format) : 0;
    int flags = 0, width = 0, precision = -1;
    for (int flag; current < 'A' && (flag = flag_of(current)); advance(format)) flags |= flag;
    // The width, and then perhaps the precision.
    for (int is_precision = 0; is_precision || current < 'A'; is_precision = 1) {
      int number;
      if (accept(format, '*')) {
        unsigned source = parse_position(format);
        number = __poolc_va_int(source ? argument_at(first, source) : next);
        if (!source) next = __poolc_va_next(next);
      } else {
        number = parse_number(format);
      }
      if (is_precision) precision = number;
      else width = number;
      if (is_precision || !accept(format, '.')) break;
    }
    if (width < 0) {
      flags |= LEFT;
      width = -(unsigned)width;
    }
    int argument_size = parse_size(format);
    if (!current) error = EINVAL;
    if (width < 0) error = EOVERFLOW;
    if (error) break;

    va_list argument = position ? argument_at(first, position) : next;
    if (convert(target, argument, current, argument_size, flags, width, precision)) {
      if (!position) next = __poolc_va_next(next);
      at = cursor;
    } else {
      // What is not a conversion is printed as it stands.
      __poolc_emit(target, '%');
      if (current == '%') at = cursor;
    }
    if (total > LONGEST) error = EOVERFLOW;
  }
  store_word(target, total % 8);
  if (size) __poolc_va_store8(target, total < room ? total : room, 0);
  if (!error) return total;
  errno = error;
  return -1;
}
