// The formatter behind every `printf`. It holds no pointer but the format, so a program has one copy
// of it. A destination string is the first argument of the list `target`.
#include <poolc/builtins.h>

typedef __builtin_va_list va_list;

enum { LEFT = 1, ZEROS = 2, PLUS = 4, SPACE = 8, ALTERNATE = 16, GROUPED = 32 };

extern unsigned long long __poolc_staged[64];
// Set for `wprintf`, whose widths and precisions count characters rather than bytes.
extern int __poolc_counts_characters;

// Hands the output to `drain`, a block of `__poolc_staged` at a time; or, if that is null, stores at
// most `size` bytes of it, with a terminator, behind `target`. Yields its full length, or -1.
int __poolc_format(void (*drain)(unsigned bytes), va_list target, unsigned size, const char *format, va_list arguments);

void __poolc_emit(va_list target, unsigned char byte);
void __poolc_emit_repeated(va_list target, unsigned char byte, int count);
// Emits what precedes a body of `length` bytes, and yields the number of spaces that must follow it.
// The bytes of `prefix`, lowest first, are a sign or a base.
int __poolc_begin_field(va_list target, int flags, int width, unsigned prefix, unsigned length);
// A negative precision is an absent one.
void __poolc_format_float(va_list target, double value, int conversion, int flags, int width, int precision);

static inline unsigned sign_prefix(int is_negative, int flags) {
  return is_negative ? '-' : flags & PLUS ? '+' : flags & SPACE ? ' ' : 0;
}

// The case is that of the conversion's letter.
static inline int digit_character(int digit, int conversion) {
  return digit < 10 ? '0' + digit : ('A' | (conversion & 32)) + digit - 10;
}
