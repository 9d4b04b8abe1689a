// provides: mbrtowc wcrtomb mbrlen mbsinit mbsrtowcs wcsrtombs btowc wctob mblen mbtowc wctomb mbstowcs wcstombs
// provides: mbrtoc16 c16rtomb mbrtoc32 c32rtomb
// Multibyte characters are UTF-8. A null state stands for one of the library's own, which is copied in
// and out so that it never shares a pool with a caller's.
#include <errno.h>
#include <uchar.h>

#define INVALID ((size_t)-1)
#define INCOMPLETE ((size_t)-2)
#define LEFT_OVER ((size_t)-3)

// The character that `decode` has just completed.
static unsigned decoded;

static int is_surrogate(unsigned c) { return c >> 11 == 0xd800 >> 11; }
static unsigned encoded_length(unsigned c) { return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4; }

// Whether some character's shortest encoding starts with the bytes so far.
static int can_complete(const mbstate_t *state) {
  unsigned least = state->__bits << 6 * state->__missing, greatest = least + (1u << 6 * state->__missing) - 1;
  return encoded_length(greatest) >= state->__length && least <= 0x10ffff && !(is_surrogate(least) && is_surrogate(greatest));
}

static size_t decode(const char *text, size_t limit, mbstate_t *state) {
  for (size_t used = 0; used < limit;) {
    unsigned char byte = text[used++];
    int is_valid;
    if (state->__missing) {
      is_valid = byte >> 6 == 2 && state->__missing < 4;
      state->__bits = state->__bits << 6 | (byte & 63);
      state->__missing--;
    } else {
      is_valid = byte < 0x80 || (byte >= 0xc0 && byte < 0xf8);
      state->__length = byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
      state->__bits = byte < 0x80 ? byte : byte & 0x7f >> state->__length;
      state->__missing = state->__length - 1;
    }
    if (!is_valid || !can_complete(state)) return *state = (mbstate_t){0}, errno = EILSEQ, INVALID;
    if (!state->__missing) {
      decoded = state->__bits;
      *state = (mbstate_t){0};
      return decoded ? used : 0;
    }
  }
  return INCOMPLETE;
}

size_t mbrtowc(wchar_t *result, const char *text, size_t limit, mbstate_t *state) {
  static mbstate_t own;
  mbstate_t copy = own;
  if (state) copy = *state;
  size_t used = text ? decode(text, limit, &copy) : decode("", 1, &copy);
  if (state) *state = copy;
  else own = copy;
  if (result && text && used < INCOMPLETE) *result = decoded;
  return used;
}

size_t wcrtomb(char *text, wchar_t character, mbstate_t *state) {
  unsigned c = character, length = encoded_length(c);
  if (!text) return 1;
  if (c > 0x10ffff || is_surrogate(c)) return errno = EILSEQ, INVALID;
  for (unsigned i = length - 1; i; i--, c >>= 6) text[i] = 0x80 | (c & 63);
  text[0] = length == 1 ? c : 0xff00 >> length | c;
  return length;
}

size_t mbrlen(const char *text, size_t limit, mbstate_t *state) { return mbrtowc(NULL, text, limit, state); }
int mbsinit(const mbstate_t *state) { return !state || !(state->__missing | state->__bits); }
wint_t btowc(int byte) { return (unsigned)byte < 0x80 ? byte : WEOF; }
int wctob(wint_t c) { return (unsigned)c < 0x80 ? c : -1; }

size_t mbsrtowcs(wchar_t *wide, const char **source, size_t room, mbstate_t *state) {
  const char *text = *source;
  mbstate_t copy = {0};
  if (state) copy = *state;
  size_t count = 0;
  for (; !wide || count < room; count++) {
    size_t used = decode(text, 4, &copy);
    if (used == INVALID) { count = INVALID; break; }
    if (wide) wide[count] = decoded;
    if (!used) { text = NULL; break; }
    text += used;
  }
  if (wide) *source = text;
  if (wide && state) *state = copy;
  return count;
}

size_t wcsrtombs(char *text, const wchar_t **source, size_t room, mbstate_t *state) {
  const wchar_t *wide = *source;
  size_t count = 0;
  for (; !text || count < room; wide++) {
    char bytes[4];
    size_t length = wcrtomb(bytes, *wide, NULL);
    if (length == INVALID) { count = INVALID; break; }
    if (text && length > room - count) break;
    for (size_t i = 0; text && i < length; i++) text[count + i] = bytes[i];
    if (!*wide) { wide = NULL; break; }
    count += length;
  }
  if (text) *source = wide;
  return count;
}

int mbtowc(wchar_t *result, const char *text, size_t limit) {
  mbstate_t state = {0};
  size_t used = mbrtowc(result, text, limit, &state);
  return used < INCOMPLETE ? (int)used : (errno = EILSEQ, -1);
}

int mblen(const char *text, size_t limit) { return mbtowc(NULL, text, limit); }
int wctomb(char *text, wchar_t c) { return text ? (int)wcrtomb(text, c, NULL) : 0; }
size_t mbstowcs(wchar_t *wide, const char *text, size_t room) { return mbsrtowcs(wide, &text, room, NULL); }
size_t wcstombs(char *text, const wchar_t *wide, size_t room) { return wcsrtombs(text, &wide, room, NULL); }

size_t mbrtoc32(char32_t *result, const char *text, size_t limit, mbstate_t *state) {
  size_t used = mbrtowc(NULL, text, limit, state);
  if (result && text && used < INCOMPLETE) *result = decoded;
  return used;
}

size_t c32rtomb(char *text, char32_t c, mbstate_t *state) { return wcrtomb(text, c, state); }

// Between the halves of a surrogate pair, a state holds the other half in its bits and misses no bytes.
size_t mbrtoc16(char16_t *result, const char *text, size_t limit, mbstate_t *state) {
  static mbstate_t own;
  mbstate_t copy = own;
  if (state) copy = *state;
  size_t used = LEFT_OVER;
  unsigned unit = copy.__bits;
  if (unit && !copy.__missing) {
    copy.__bits = 0;
  } else if ((used = mbrtowc(NULL, text, limit, &copy)) < INCOMPLETE) {
    unit = decoded < 0x10000 ? decoded : 0xd800 | (decoded - 0x10000) >> 10;
    if (decoded >= 0x10000) copy.__bits = 0xdc00 | (decoded & 0x3ff);
  }
  if (state) *state = copy;
  else own = copy;
  if (result && text && used < INCOMPLETE) *result = unit;
  return used;
}

size_t c16rtomb(char *text, char16_t unit, mbstate_t *state) {
  static unsigned own;
  unsigned first = state ? state->__bits : own, waiting = text && !first && unit >> 10 == 0xd800 >> 10 ? unit : 0;
  if (state) state->__bits = waiting;
  else own = waiting;
  if (waiting) return 0;
  if (!first || !text) return wcrtomb(text, unit, NULL);
  if (unit >> 10 != 0xdc00 >> 10) return errno = EILSEQ, INVALID;
  return wcrtomb(text, 0x10000 + ((first & 0x3ff) << 10 | (unit & 0x3ff)), NULL);
}
