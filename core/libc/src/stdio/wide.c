// provides: fwide fputwc putwc putwchar fputws fgetwc getwc getwchar ungetwc fgetws
// Wide characters travel as UTF-8, so a stream takes them and bytes in any order.
#include "stream.h"
#include <wchar.h>

int fwide(FILE *stream, int mode) {
  if (mode && !(stream->flags & (WIDE | NARROW))) stream->flags |= mode > 0 ? WIDE : NARROW;
  return stream->flags & WIDE ? 1 : stream->flags & NARROW ? -1 : 0;
}

wint_t fputwc(wchar_t character, FILE *stream) {
  char bytes[4];
  size_t length = wcrtomb(bytes, character, NULL);
  if (length == (size_t)-1) return __poolc_stream_error(stream, EILSEQ);
  return __poolc_put(stream, bytes, length) == length ? character : WEOF;
}

wint_t putwc(wchar_t character, FILE *stream) { return fputwc(character, stream); }
wint_t putwchar(wchar_t character) { return fputwc(character, stdout); }

int fputws(const wchar_t *text, FILE *stream) {
  for (; *text; text++) {
    if (fputwc(*text, stream) == WEOF) return EOF;
  }
  return 1;
}

wint_t fgetwc(FILE *stream) {
  mbstate_t state = {0};
  for (int is_started = 0;; is_started = 1) {
    int next = fgetc(stream);
    if (next == EOF) return is_started ? __poolc_stream_error(stream, EILSEQ) : WEOF;
    char byte = next;
    wchar_t character;
    size_t length = mbrtowc(&character, &byte, 1, &state);
    if (length == (size_t)-1) return __poolc_stream_error(stream, EILSEQ);
    if (length != (size_t)-2) return character;
  }
}

wint_t getwc(FILE *stream) { return fgetwc(stream); }
wint_t getwchar(void) { return fgetwc(stdin); }

wint_t ungetwc(wint_t character, FILE *stream) {
  char bytes[4];
  size_t length = character == WEOF ? (size_t)-1 : wcrtomb(bytes, character, NULL);
  if (length == (size_t)-1) return WEOF;
  while (length--) {
    if (ungetc(bytes[length] & 255, stream) == EOF) return WEOF;
  }
  return character;
}

wchar_t *fgetws(wchar_t *line, int size, FILE *stream) {
  if (size <= 0) return NULL;
  int length = 0;
  while (length < size - 1) {
    wint_t character = fgetwc(stream);
    if (character == WEOF) {
      if (length && stream->flags & AT_END) break;
      return NULL;
    }
    line[length++] = character;
    if (character == '\n') break;
  }
  line[length] = 0;
  return line;
}
