// provides: fmemopen open_memstream __poolc_open_scratch
// Streams on memory. The standard makes them keep their callers' pointers, so the buffers that one
// program gives to `fmemopen` share a pool, and so do the strings of `open_memstream`.
#include "stream.h"
#include <fcntl.h>

enum { LARGEST_FILE = 0x7ffffffe };

struct memory_file {
  size_t position, length, capacity;
  // The caller's buffer, of a fixed capacity; or else memory of our own, which is zero past `length`.
  void *borrowed;
  char *owned;
  int can_grow;
  // Where `open_memstream` reports the string and its length. The string is then the caller's to free.
  char **text_result;
  size_t *length_result;
};

static int fail(int error) {
  errno = error;
  return -1;
}

static void report(struct memory_file *file) {
  if (!file->text_result) return;
  *file->text_result = file->owned;
  *file->length_result = file->position < file->length ? file->position : file->length;
}

static long read_memory(FILE *stream, unsigned char *to, size_t size) {
  struct memory_file *file = stream->memory;
  if (file->position >= file->length) return 0;
  if (size > file->length - file->position) size = file->length - file->position;
  if (file->borrowed) __poolc_copy_bytes(to, __poolc_advance(file->borrowed, file->position), size);
  else __poolc_copy_bytes(to, file->owned + file->position, size);
  file->position += size;
  return size;
}

// Makes room for `length` bytes and a terminator.
static int grow(struct memory_file *file, size_t length) {
  if (length < file->capacity) return 0;
  if (length > LARGEST_FILE) return fail(EFBIG);
  size_t capacity = length + length / 2 + 1;
  char *larger = __poolc_realloc(file->owned, capacity);
  if (!larger) return fail(ENOMEM);
  __poolc_fill(larger + file->capacity, 0, capacity - file->capacity);
  file->owned = larger;
  file->capacity = capacity;
  return 0;
}

static void terminate_borrowed(struct memory_file *file, size_t at) {
  static const char terminator = 0;
  if (at < file->capacity) __poolc_copy_bytes(__poolc_advance(file->borrowed, at), &terminator, 1);
}

static long write_memory(FILE *stream, const unsigned char *from, size_t size) {
  struct memory_file *file = stream->memory;
  if (stream->flags & APPENDS) file->position = file->length;
  if (file->can_grow && grow(file, file->position + size)) return -1;
  if (size > file->capacity - file->position) size = file->capacity - file->position;
  if (!size) return fail(ENOSPC);
  if (file->borrowed) __poolc_copy_bytes(__poolc_advance(file->borrowed, file->position), from, size);
  else __poolc_copy_bytes(file->owned + file->position, from, size);
  file->position += size;
  if (file->position > file->length) {
    file->length = file->position;
    // A full buffer that is only for writing gives its last byte to the terminator.
    int is_cut = file->length == file->capacity && !(stream->flags & READABLE);
    if (file->borrowed) terminate_borrowed(file, file->length - is_cut);
  }
  report(file);
  return size;
}

static long long seek_memory(FILE *stream, long long offset, int whence) {
  struct memory_file *file = stream->memory;
  if (whence == SEEK_CUR) offset += file->position;
  else if (whence == SEEK_END) offset += file->length;
  else if (whence != SEEK_SET) return fail(EINVAL);
  if (offset < 0 || offset > (file->can_grow ? LARGEST_FILE : file->capacity)) return fail(EINVAL);
  file->position = offset;
  report(file);
  return offset;
}

static void close_memory(FILE *stream) {
  struct memory_file *file = stream->memory;
  report(file);
  if (!file->text_result) __poolc_free(file->owned);
  __poolc_free(file);
}

static const struct device memory_device = {read_memory, write_memory, seek_memory, close_memory};

// A stream with `owned_bytes` of zeroed memory.
static FILE *open_memory(int open_flags, size_t owned_bytes) {
  struct memory_file *file = __poolc_calloc(sizeof *file);
  char *owned = __poolc_calloc(owned_bytes);
  FILE *stream = file && owned ? __poolc_new_stream(-1, open_flags) : NULL;
  if (!stream) {
    __poolc_free(file);
    __poolc_free(owned);
    errno = ENOMEM;
    return NULL;
  }
  file->owned = owned;
  file->capacity = owned_bytes;
  stream->memory = file;
  stream->device = &memory_device;
  return stream;
}

static size_t borrowed_text_length(struct memory_file *file) {
  size_t length = 0;
  for (char byte; length < file->capacity; length++) {
    __poolc_copy_bytes(&byte, __poolc_advance(file->borrowed, length), 1);
    if (!byte) break;
  }
  return length;
}

FILE *fmemopen(void *buffer, size_t size, const char *mode) {
  int flags = __poolc_parse_mode(mode);
  FILE *stream = flags < 0 ? NULL : open_memory(flags, buffer || !size ? 1 : size);
  if (!stream) return NULL;
  struct memory_file *file = stream->memory;
  file->borrowed = buffer;
  file->capacity = size;
  if (!(flags & O_CREAT)) file->length = size;
  else if (buffer && flags & O_APPEND) file->position = file->length = borrowed_text_length(file);
  else if (buffer) terminate_borrowed(file, 0);
  return stream;
}

FILE *__poolc_open_scratch(void) {
  FILE *stream = open_memory(O_RDWR, 1);
  if (stream) stream->memory->can_grow = 1;
  return stream;
}

FILE *open_memstream(char **text, size_t *length) {
  FILE *stream = open_memory(O_WRONLY, 1);
  if (!stream) return NULL;
  struct memory_file *file = stream->memory;
  file->can_grow = 1;
  file->text_result = text;
  file->length_result = length;
  report(file);
  return stream;
}
