// provides: __poolc_decimal_start __poolc_decimal_feed __poolc_decimal_length
// provides: __poolc_decimal_double __poolc_decimal_float
// A number is read as an integer times a power of ten, or of two. If both factors are exact in floating
// point, one operation rounds it correctly. Otherwise exact integer arithmetic yields its first 64 bits
// and whether any follow, which is all that rounding needs.
#include <errno.h>
#include <poolc/builtins.h>

typedef unsigned long long u64;

int isdigit(int), isxdigit(int), isalnum(int), tolower(int);

// No halfway point between doubles has more than 768 significant digits, so later ones only break ties.
enum { KEPT_DIGITS = 800, LIMBS = 96, WORD_DIGITS = 19, WORD_HEX_DIGITS = 16 };

static enum { SIGN, FIRST, DIGITS, EXPONENT_SIGN, EXPONENT, INFINITY_WORD, NAN_WORD, NAN_PAYLOAD, FINISHED } state;
static enum { DECIMAL, BINARY, INFINITE, NOT_A_NUMBER } form;
static unsigned taken, length, sign_length;
static int is_negative, has_point, has_digits, exponent_is_negative;
// The significant digits are in `word` while they fit, and then in `limbs`.
static int digit_count, has_more;
static u64 word;
static long long scale, exponent;

// A large integer, least significant limb first.
static unsigned limbs[LIMBS];
static int limb_count;

static void multiply_add(unsigned factor, unsigned addend) {
  u64 carry = addend;
  int count = limb_count;
  for (int i = 0; i < count; i++) {
    carry += (u64)limbs[i] * factor;
    limbs[i] = carry;
    carry >>= 32;
  }
  if (carry) limbs[limb_count++] = carry;
}

static void divide(unsigned divisor) {
  u64 rest = 0;
  for (int i = limb_count; i--;) {
    rest = rest << 32 | limbs[i];
    u64 quotient = rest / divisor;
    limbs[i] = quotient;
    rest -= quotient * divisor;
  }
  if (rest) has_more = 1;
  if (!limbs[limb_count - 1]) limb_count--;
}

static void prepend_zero_limbs(int count) {
  for (int i = limb_count + count; i--;) limbs[i] = i >= count ? limbs[i - count] : 0;
  limb_count += count;
}

static void move_word_to_limbs(void) {
  limbs[0] = word;
  limbs[1] = word >> 32;
  limb_count = word >> 32 ? 2 : 1;
}

void __poolc_decimal_start(void) {
  state = SIGN;
  form = DECIMAL;
  taken = length = sign_length = 0;
  is_negative = has_point = has_digits = exponent_is_negative = digit_count = has_more = 0;
  word = scale = exponent = 0;
}

static void add_digit(int digit) {
  int step = form == BINARY ? 4 : 1;
  has_digits = 1;
  if (has_point) scale -= step;
  if (digit_count < (form == BINARY ? WORD_HEX_DIGITS : WORD_DIGITS)) {
    word = word * (form == BINARY ? 16 : 10) + digit;
    digit_count += word != 0;
  } else if (form == DECIMAL && digit_count < KEPT_DIGITS) {
    if (digit_count++ == WORD_DIGITS) move_word_to_limbs();
    multiply_add(10, digit);
  } else {
    scale += step;
    if (digit) has_more = 1;
  }
}

// What a character does to the text so far.
enum outcome { REFUSED, INCOMPLETE, COMPLETE };

static enum outcome take_in_digits(int c) {
  if (isdigit(c)) return add_digit(c - '0'), COMPLETE;
  if (form == BINARY && isxdigit(c)) return add_digit(c - 'a' + 10), COMPLETE;
  if (c == '.' && !has_point) return has_point = 1, has_digits ? COMPLETE : INCOMPLETE;
  if (c == 'x' && taken == sign_length + 1 && has_digits && !word) return form = BINARY, has_digits = 0, INCOMPLETE;
  if (c == (form == BINARY ? 'p' : 'e') && has_digits) return state = EXPONENT_SIGN, INCOMPLETE;
  return REFUSED;
}

static enum outcome take_in_word(int c) {
  unsigned place = taken - sign_length;
  if (state == NAN_WORD && place == 3 && c == '(') return state = NAN_PAYLOAD, INCOMPLETE;
  int expected = state == NAN_WORD ? "nan"[place] : "infinity"[place];
  if (!expected || c != expected) return REFUSED;
  if (place == 2) form = state == NAN_WORD ? NOT_A_NUMBER : INFINITE;
  return place == 2 || place == 7 ? COMPLETE : INCOMPLETE;
}

static enum outcome take(int c) {
  switch (state) {
  case SIGN:
    state = FIRST;
    if (c == '+' || c == '-') return is_negative = c == '-', sign_length = 1, INCOMPLETE;
    // fall through
  case FIRST:
    if (c == 'i' || c == 'n') return state = c == 'i' ? INFINITY_WORD : NAN_WORD, INCOMPLETE;
    state = DIGITS;
    // fall through
  case DIGITS:
    return take_in_digits(c);
  case EXPONENT_SIGN:
    state = EXPONENT;
    if (c == '+' || c == '-') return exponent_is_negative = c == '-', INCOMPLETE;
    // fall through
  case EXPONENT:
    if (!isdigit(c)) return REFUSED;
    if (exponent < 1LL << 40) exponent = exponent * 10 + (c - '0');
    return COMPLETE;
  case INFINITY_WORD:
  case NAN_WORD:
    return take_in_word(c);
  case NAN_PAYLOAD:
    if (c == ')') return state = FINISHED, COMPLETE;
    return isalnum(c) || c == '_' ? INCOMPLETE : REFUSED;
  default:
    return REFUSED;
  }
}

int __poolc_decimal_feed(int character) {
  enum outcome outcome = take(tolower(character));
  if (outcome == REFUSED) return state = FINISHED, 0;
  taken++;
  if (outcome == COMPLETE) length = taken;
  return 1;
}

unsigned __poolc_decimal_length(void) { return length; }

static void apply_exponent(void) {
  scale += exponent_is_negative ? -exponent : exponent;
  exponent = 0;
  if (!length) is_negative = 0;
}

static unsigned power_of_five(int n) {
  unsigned power = 1;
  while (n--) power *= 5;
  return power;
}

// Turns a non-zero decimal number into `word` times two to the `scale`.
static void convert_to_binary(void) {
  form = BINARY;
  if (digit_count + scale > 310 || digit_count + scale < -330) {
    scale = digit_count + scale > 0 ? 5000 : -5000;
    return;
  }
  if (digit_count <= WORD_DIGITS) move_word_to_limbs();

  // A power of ten is a power of five times a power of two. 5^13 is the largest that fits in a limb.
  int fives = scale;
  for (; fives > 0; fives -= fives < 13 ? fives : 13) multiply_add(power_of_five(fives < 13 ? fives : 13), 0);
  // Dividing by five costs less than 7/3 bits, and three limbs must remain.
  int missing = 4 + -fives * 7 / 3 / 32 + 1 - limb_count;
  if (missing > 0) prepend_zero_limbs(missing), scale -= 32 * missing;
  for (; fives < 0; fives += 13) divide(power_of_five(-fives < 13 ? -fives : 13));

  int top = limb_count - 1, spare = __poolc_clz(limbs[top]);
  u64 third = (u64)limbs[top - 2] << spare;
  word = ((u64)limbs[top] << 32 | limbs[top - 1]) << spare | third >> 32;
  if ((unsigned)third) has_more = 1;
  for (int i = 0; i < top - 2; i++) has_more |= limbs[i] != 0;
  scale += 32 * (top - 1) - spare;
}

// The bits, but for the sign, in the IEEE format with this many bits of fraction and this bias.
static u64 encode(int fraction_bits, int bias) {
  u64 infinity = (u64)(2 * bias + 1) << fraction_bits;
  if (form == INFINITE) return infinity;
  if (form == NOT_A_NUMBER) return infinity | 1ULL << (fraction_bits - 1);
  if (!word) return 0;
  if (form == DECIMAL) convert_to_binary();

  int spare = __poolc_clzll(word);
  u64 bits = word << spare;
  long long biased = scale + 63 - spare + bias, dropped = 63 - fraction_bits;
  if (biased > 2 * bias) return errno = ERANGE, infinity;
  if (biased < 1) dropped += 1 - biased, biased = 1;
  if (dropped > 64) return errno = ERANGE, 0;

  u64 kept = bits >> 1 >> (dropped - 1), rest = bits << (64 - dropped) | has_more, half = 1ULL << 63;
  if (rest > half || (rest == half && kept & 1)) kept++;
  // The leading bit, and any carry out of it, add to the exponent.
  u64 result = ((u64)(biased - 1) << fraction_bits) + kept;
  if (result == infinity || (rest && !(result >> fraction_bits))) errno = ERANGE;
  return result;
}

static int is_simple(int precision, int largest_exact_power) {
  return form == DECIMAL && !(word >> precision) && scale >= -largest_exact_power && scale <= largest_exact_power;
}

static double simple_value(void) {
  double power = 1, square = 10;
  for (int n = scale < 0 ? -scale : scale; n; n >>= 1, square *= square) {
    if (n & 1) power *= square;
  }
  return scale < 0 ? (long long)word / power : (long long)word * power;
}

double __poolc_decimal_double(void) {
  apply_exponent();
  double size = is_simple(53, 22) ? simple_value() : __poolc_bits_double(encode(52, 1023));
  return is_negative ? -size : size;
}

// One operation on floats may be done in double and rounded again: 53 bits are over twice 24.
float __poolc_decimal_float(void) {
  apply_exponent();
  float size = is_simple(24, 10) ? (float)simple_value() : __poolc_bits_float(encode(23, 127));
  return is_negative ? -size : size;
}
