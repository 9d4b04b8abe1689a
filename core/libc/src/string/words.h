// Reading eight bytes at a time. A string may end anywhere among them, so that needs `__poolc_room`.
// Bytes are only copied out, which leaves their pools typed.
#ifndef _LIBC_STRING_WORDS_H
#define _LIBC_STRING_WORDS_H

#include <poolc/builtins.h>
#include <poolc/common.h>

typedef unsigned long long Word;

#define EACH_BYTE 0x0101010101010101ULL

// A macro, so that each caller has its own place for the word.
#define WORD_AT(block, offset)                                         \
  ({                                                                   \
    Word word_;                                                        \
    __poolc_copy_bytes(&word_, __poolc_advance(block, offset), 8);     \
    word_;                                                             \
  })

// Not 0 if some byte is 0. The lowest bit that is set is then in the first such byte.
static inline Word zero_bytes(Word word) { return (word - EACH_BYTE) & ~word & EACH_BYTE << 7; }

static inline size_t first_byte(Word marks) { return (size_t)__poolc_ctzll(marks) / 8; }

#endif
