// provides: memcpy memmove memset mempcpy memccpy memcmp memchr memrchr memmem bcmp bcopy bzero explicit_bzero
// Blocks may hold anything. These read them only by copying bytes out, which leaves their pools typed.
#include "words.h"

static unsigned char byte_at(const void *block, size_t offset) {
  unsigned char byte;
  __poolc_copy_bytes(&byte, __poolc_advance(block, offset), 1);
  return byte;
}

void *memcpy(void *to, const void *from, size_t bytes) {
  __poolc_copy(to, from, bytes);
  return to;
}

void *memmove(void *to, const void *from, size_t bytes) {
  __poolc_copy(to, from, bytes);
  return to;
}

void *memset(void *to, int byte, size_t bytes) {
  __poolc_fill(to, byte, bytes);
  return to;
}

void *mempcpy(void *to, const void *from, size_t bytes) {
  __poolc_copy(to, from, bytes);
  return __poolc_advance(to, bytes);
}

void bcopy(const void *from, void *to, size_t bytes) { __poolc_copy(to, from, bytes); }
void bzero(void *to, size_t bytes) { __poolc_fill(to, 0, bytes); }
void explicit_bzero(void *to, size_t bytes) { __poolc_fill(to, 0, bytes); }

int memcmp(const void *a, const void *b, size_t bytes) {
  size_t i = 0;
  while (bytes - i >= 8 && WORD_AT(a, i) == WORD_AT(b, i)) i += 8;
  for (; i < bytes; i++) {
    int difference = byte_at(a, i) - byte_at(b, i);
    if (difference) return difference;
  }
  return 0;
}

int bcmp(const void *a, const void *b, size_t bytes) { return memcmp(a, b, bytes); }

// The block may end right after the byte, so this reads ahead only where there is room.
static size_t offset_of_byte(const void *block, unsigned char byte, size_t bytes) {
  size_t i = 0, room = __poolc_room(block);
  for (size_t end = (room < bytes ? room : bytes) & -8; i < end; i += 8) {
    Word matches = zero_bytes(WORD_AT(block, i) ^ byte * EACH_BYTE);
    if (matches) return i + first_byte(matches);
  }
  while (i < bytes && byte_at(block, i) != byte) i++;
  return i;
}

void *memchr(const void *block, int byte, size_t bytes) {
  size_t offset = offset_of_byte(block, byte, bytes);
  return offset < bytes ? __poolc_advance(block, offset) : NULL;
}

void *memrchr(const void *block, int byte, size_t bytes) {
  while (bytes--) {
    if (byte_at(block, bytes) == (unsigned char)byte) return __poolc_advance(block, bytes);
  }
  return NULL;
}

void *memccpy(void *to, const void *from, int byte, size_t bytes) {
  size_t offset = offset_of_byte(from, byte, bytes);
  __poolc_copy_bytes(to, from, offset < bytes ? offset + 1 : bytes);
  return offset < bytes ? __poolc_advance(to, offset + 1) : NULL;
}

void *memmem(const void *block, size_t bytes, const void *part, size_t part_bytes) {
  if (part_bytes > bytes) return NULL;
  for (size_t start = 0; start <= bytes - part_bytes; start++) {
    size_t same = 0;
    while (same < part_bytes && byte_at(block, start + same) == byte_at(part, same)) same++;
    if (same == part_bytes) return __poolc_advance(block, start);
  }
  return NULL;
}
