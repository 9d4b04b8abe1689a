// provides: wprintf fwprintf swprintf vwprintf vfwprintf vswprintf
// provides: wscanf fwscanf swscanf vwscanf vfwscanf vswscanf
// These work on UTF-8 copies of their strings, through the ordinary formatter and scanner.
#include "format.h"
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

// A copy for the caller to free, or null.
static char *narrow(const wchar_t *text) {
  size_t length = wcstombs(NULL, text, 0);
  char *bytes = length == (size_t)-1 ? NULL : malloc(length + 1);
  if (bytes) wcstombs(bytes, text, length + 1);
  return bytes;
}

// As `vasprintf`.
static int format_as_bytes(char **bytes, const wchar_t *format, va_list arguments) {
  char *narrow_format = narrow(format);
  *bytes = NULL;
  __poolc_counts_characters = 1;
  int length = narrow_format ? vasprintf(bytes, narrow_format, arguments) : -1;
  __poolc_counts_characters = 0;
  free(narrow_format);
  return length;
}

int vfwprintf(FILE *stream, const wchar_t *format, va_list arguments) {
  char *bytes;
  int length = format_as_bytes(&bytes, format, arguments), count = 0;
  for (int at = 0; at < length; at++) count += (bytes[at] & 0xc0) != 0x80;
  if (length < 0 || fwrite(bytes, 1, length, stream) != length) count = -1;
  free(bytes);
  return count;
}

int vswprintf(wchar_t *text, size_t size, const wchar_t *format, va_list arguments) {
  char *bytes;
  size_t count = format_as_bytes(&bytes, format, arguments) < 0 ? (size_t)-1 : mbstowcs(text, bytes, size);
  free(bytes);
  if (count != size) return count;
  if (size) text[size - 1] = 0;
  errno = EOVERFLOW;
  return -1;
}

int vfwscanf(FILE *stream, const wchar_t *format, va_list arguments) {
  char *narrow_format = narrow(format);
  int count = narrow_format ? vfscanf(stream, narrow_format, arguments) : EOF;
  free(narrow_format);
  return count;
}

int vswscanf(const wchar_t *text, const wchar_t *format, va_list arguments) {
  char *narrow_text = narrow(text), *narrow_format = narrow(format);
  int count = narrow_text && narrow_format ? vsscanf(narrow_text, narrow_format, arguments) : EOF;
  free(narrow_text);
  free(narrow_format);
  return count;
}

int vwprintf(const wchar_t *format, va_list arguments) { return vfwprintf(stdout, format, arguments); }
int vwscanf(const wchar_t *format, va_list arguments) { return vfwscanf(stdin, format, arguments); }

int wprintf(const wchar_t *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vwprintf(format, arguments);
}

int fwprintf(FILE *stream, const wchar_t *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vfwprintf(stream, format, arguments);
}

int swprintf(wchar_t *text, size_t size, const wchar_t *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vswprintf(text, size, format, arguments);
}

int wscanf(const wchar_t *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vwscanf(format, arguments);
}

int fwscanf(FILE *stream, const wchar_t *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vfwscanf(stream, format, arguments);
}

int swscanf(const wchar_t *text, const wchar_t *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  return vswscanf(text, format, arguments);
}
