// provides: getentropy arc4random arc4random_buf arc4random_uniform
// Every byte comes from the host.
#include "wasi.h"

_Noreturn void abort(void);

int getentropy(void *buffer, size_t size) {
  return posix_result(size > 256 ? EIO : __poolc_wasi_random_get(buffer, size));
}

void arc4random_buf(void *buffer, size_t size) {
  if (size && __poolc_wasi_random_get(buffer, size)) abort();
}

unsigned arc4random(void) {
  static unsigned words[64], count;
  if (!count) arc4random_buf(words, sizeof words), count = 64;
  return words[--count];
}

unsigned arc4random_uniform(unsigned limit) {
  if (limit < 2) return 0;
  // Without the lowest 2^32 % limit values, every remainder is as likely.
  unsigned bits;
  do bits = arc4random();
  while (bits < -limit % limit);
  return bits % limit;
}
