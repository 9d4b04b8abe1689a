// provides: __poolc_format_float
// A double is a binary fixed-point number, so its decimal digits are found exactly: those of the whole
// part by dividing by 10^9, and those of the fraction by multiplying. Only as many are made as rounding
// needs, and an everyday value takes two or three limbs.
#include "format.h"

enum { BILLION = 1000000000, FRACTION_BITS = 52 };
// No double has more digits than these, before and after the point.
enum { POINT = 310, LONGEST_FRACTION = 1074 };

// Lowest first.
static unsigned limbs[37];
// The number is digits[first..end], and all other digits are zero. The units are at POINT - 1.
static unsigned char digits[POINT + LONGEST_FRACTION + 9];
static int first, end;

static int digit_at(int place) { return place >= first && place < end ? digits[place] : 0; }

// Puts the digits of limbs[low..high] before the point.
static void expand_whole(int low, int high) {
  int place = POINT;
  for (;;) {
    while (high > low && !limbs[high - 1]) high--;
    if (high <= low) break;
    unsigned long long rest = 0;
    for (int limb = high; limb-- > low;) {
      rest = rest << 32 | limbs[limb];
      limbs[limb] = rest / BILLION;
      rest %= BILLION;
    }
    int is_last = high == low + 1 && !limbs[low];
    for (unsigned group = rest, count = 9; is_last ? group : count; count--, group /= 10) digits[--place] = group % 10;
  }
  first = place;
  end = POINT;
}

// Appends the next nine digits of the fraction limbs[low..high].
static void expand_fraction(int low, int high) {
  unsigned long long carry = 0;
  for (int limb = low; limb < high; limb++) {
    carry += (unsigned long long)limbs[limb] * BILLION;
    limbs[limb] = carry;
    carry >>= 32;
  }
  unsigned group = carry;
  for (int place = end + 9; place-- > end; group /= 10) digits[place] = group % 10;
  end += 9;
  while (first < end && !digits[first]) first++;
}

// Drops the digits from `cut` on, rounding half to even. `has_more` tells of digits past `end`.
static void round_at(int cut, int has_more) {
  if (cut >= end) return;
  for (int place = cut + 1; place < end && !has_more; place++) has_more = digit_at(place);
  int dropped = digit_at(cut);
  end = cut;
  if (dropped < 5 || (dropped == 5 && !has_more && digit_at(cut - 1) % 2 == 0)) return;
  while (digit_at(end - 1) == 9) end--;
  digits[end - 1] = digit_at(end - 1) + 1;
  if (first >= end) first = end - 1;
}

// Finds the digits of mantissa * 2^exponent, rounded to `kept` places after the point if `is_fixed`,
// and else after the first digit. Trailing zeros are left out.
static void find_digits(unsigned long long mantissa, int exponent, int is_fixed, int kept) {
  if (kept > LONGEST_FRACTION) kept = LONGEST_FRACTION;
  int point = exponent < 0 ? (31 - exponent) / 32 : 0;
  int shift = exponent + 32 * point, lowest = shift / 32;
  for (int limb = 0; limb < lowest || limb < point; limb++) limbs[limb] = 0;
  limbs[lowest] = mantissa << shift % 32;
  mantissa >>= 32 - shift % 32;
  limbs[lowest + 1] = mantissa;
  limbs[lowest + 2] = mantissa >> 32;

  expand_whole(point, lowest + 3);
  for (int low = 0;;) {
    while (low < point && !limbs[low]) low++;
    int cut = (is_fixed ? POINT : first + 1) + kept;
    if (low == point || cut < end) {
      round_at(cut, low < point);
      break;
    }
    expand_fraction(low, point);
  }
  while (end > first && !digits[end - 1]) end--;
  if (end <= first) first = end = POINT - 1;
}

static void emit_digits(va_list target, int place, int count) {
  for (; count && place < end; count--) __poolc_emit(target, '0' + digit_at(place++));
  __poolc_emit_repeated(target, '0', count);
}

// The text of an exponent, lowest byte first.
static unsigned long long exponent_text(int letter, int exponent, int least_digits) {
  unsigned long long text = 0;
  for (int rest = exponent < 0 ? -exponent : exponent; rest || least_digits > 0; rest /= 10, least_digits--) {
    text = text << 8 | ('0' + rest % 10);
  }
  return text << 16 | (exponent < 0 ? '-' : '+') << 8 | letter;
}

static unsigned text_length(unsigned long long text) { return (71 - __poolc_clzll(text)) / 8; }

static void finish_field(va_list target, unsigned long long text, int padding) {
  for (; text; text >>= 8) __poolc_emit(target, text);
  __poolc_emit_repeated(target, ' ', padding);
}

static void format_decimal(va_list target, unsigned long long mantissa, int exponent, unsigned sign, int conversion,
                           int flags, int width, int precision) {
  int style = conversion | 32;
  if (precision < 0) precision = 6;
  if (style == 'g' && precision) precision--;
  find_digits(mantissa, exponent, style == 'f', precision);
  int power = POINT - 1 - first;
  if (style == 'g') {
    style = power >= -4 && power <= precision ? 'f' : 'e';
    int whole_end = style == 'f' ? POINT : first + 1;
    if (!(flags & ALTERNATE)) precision = end > whole_end ? end - whole_end : 0;
    else if (style == 'f' && precision < 0x7ffffff0) precision -= power;
  }

  int start = style == 'f' && first >= POINT ? POINT - 1 : first;
  int whole = style == 'f' ? POINT - start : 1, has_point = precision || flags & ALTERNATE;
  unsigned long long suffix = style == 'f' ? 0 : exponent_text('E' | (conversion & 32), power, 2);
  int padding = __poolc_begin_field(target, flags, width, sign, text_length(suffix) + whole + has_point + precision);
  emit_digits(target, start, whole);
  if (has_point) __poolc_emit(target, '.');
  emit_digits(target, start + whole, precision);
  finish_field(target, suffix, padding);
}

static void format_hexadecimal(va_list target, unsigned long long mantissa, int exponent, unsigned sign, int conversion,
                               int flags, int width, int precision) {
  enum { DIGITS = FRACTION_BITS / 4 };
  unsigned long long suffix = exponent_text(conversion + 'p' - 'a', mantissa ? exponent + FRACTION_BITS : 0, 1);
  if (precision < 0) precision = DIGITS - __poolc_ctzll(mantissa | 1ull << FRACTION_BITS) / 4;
  int shown = precision < DIGITS ? precision : DIGITS, dropped = 4 * (DIGITS - shown);
  if (dropped) mantissa = (mantissa + (1ull << (dropped - 1)) - 1 + (mantissa >> dropped & 1)) >> dropped;

  unsigned base = '0' | (conversion + 'x' - 'a') << 8;
  int has_point = precision || flags & ALTERNATE;
  int padding = __poolc_begin_field(target, flags, width, sign ? base << 8 | sign : base,
                                    text_length(suffix) + 1 + has_point + precision);
  __poolc_emit(target, '0' + (mantissa >> 4 * shown));
  if (has_point) __poolc_emit(target, '.');
  for (int digit = shown; digit--;) __poolc_emit(target, digit_character(mantissa >> 4 * digit & 15, conversion));
  __poolc_emit_repeated(target, '0', precision - shown);
  finish_field(target, suffix, padding);
}

void __poolc_format_float(va_list target, double value, int conversion, int flags, int width, int precision) {
  unsigned long long bits = __poolc_double_bits(value), mantissa = bits & ((1ull << FRACTION_BITS) - 1);
  int biased = bits >> FRACTION_BITS & 0x7ff;
  unsigned sign = sign_prefix(bits >> 63, flags);
  if (biased == 0x7ff) {
    unsigned name = mantissa ? 'N' | 'A' << 8 | 'N' << 16 : 'I' | 'N' << 8 | 'F' << 16;
    finish_field(target, name | (conversion & 32) * 0x10101, __poolc_begin_field(target, flags & LEFT, width, sign, 3));
    return;
  }
  if (biased) mantissa |= 1ull << FRACTION_BITS;
  int exponent = mantissa ? (biased ? biased : 1) - 1023 - FRACTION_BITS : 0;
  if ((conversion | 32) == 'a') {
    format_hexadecimal(target, mantissa, exponent, sign, conversion, flags, width, precision);
  } else {
    format_decimal(target, mantissa, exponent, sign, conversion, flags, width, precision);
  }
}
