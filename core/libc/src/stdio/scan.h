// The scanner behind every `scanf`. Like the formatter, it holds no pointer of the caller's but the format.
#include "stream.h"
#include <stdarg.h>

// Reads `stream`, with `refill` for when its buffer is empty; or, if that is null, the string that is the
// first argument of `source`.
int __poolc_scan(FILE *stream, int (*refill)(FILE *), va_list source, const char *format, va_list arguments);
