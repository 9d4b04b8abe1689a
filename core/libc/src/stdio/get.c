// provides: __poolc_refill fgetc getc getchar ungetc fgets gets fread getw getdelim getline
#include "stream.h"

static long read_device(FILE *stream, unsigned char *to, size_t size) {
  static unsigned count;
  if (stream->device) return stream->device->read(stream, to, size);
  int error;
  do error = __poolc_wasi_fd_read(stream->fd, to, size, &count);
  while (should_retry(stream->fd, error));
  return error ? __poolc_stream_error(stream, error) : (long)count;
}

// Leaves the buffer empty and ready for input. Yields 0 or EOF.
static int start_reading(FILE *stream) {
  if (!(stream->flags & READABLE)) return __poolc_stream_error(stream, EBADF);
  if (stream->write_end && !stream->make_room(stream)) return EOF;
  stream->write_end = 0;
  stream->next = stream->read_end = PUSHBACK_BYTES;
  return 0;
}

int __poolc_refill(FILE *stream) {
  if (start_reading(stream) || stream->flags & AT_END) return EOF;
  long count = read_device(stream, stream->buffer + PUSHBACK_BYTES, stream->flags & UNBUFFERED ? 1 : BUFFER_BYTES);
  if (!count) stream->flags |= AT_END;
  if (count <= 0) return EOF;
  stream->read_end += count;
  return stream->buffer[PUSHBACK_BYTES];
}

static int has_input(FILE *stream) { return stream->next < stream->read_end || __poolc_refill(stream) != EOF; }

int fgetc(FILE *stream) { return has_input(stream) ? stream->buffer[stream->next++] : EOF; }
int getc(FILE *stream) { return fgetc(stream); }
int getchar(void) { return fgetc(stdin); }

int ungetc(int byte, FILE *stream) {
  if (byte == EOF || (!stream->read_end && start_reading(stream)) || !stream->next) return EOF;
  stream->flags &= ~AT_END;
  return stream->buffer[--stream->next] = byte;
}

// Moves buffered input to `to`, as far as the delimiter but at most `room` bytes. Yields how many.
static size_t take_until(FILE *stream, unsigned char delimiter, char *to, size_t room) {
  const unsigned char *from = stream->buffer + stream->next;
  if (room > stream->read_end - stream->next) room = stream->read_end - stream->next;
  size_t count = 0;
  while (count < room && from[count++] != delimiter) continue;
  __poolc_copy_bytes(to, from, count);
  stream->next += count;
  return count;
}

char *fgets(char *line, int size, FILE *stream) {
  if (size <= 0) return NULL;
  int length = 0;
  while (length < size - 1) {
    if (!has_input(stream)) {
      if (length && stream->flags & AT_END) break;
      return NULL;
    }
    length += take_until(stream, '\n', line + length, size - 1 - length);
    if (line[length - 1] == '\n') break;
  }
  line[length] = 0;
  return line;
}

char *gets(char *line) {
  size_t length = 0;
  int byte;
  while ((byte = getchar()) != EOF && byte != '\n') line[length++] = byte;
  if (byte == EOF && !(length && stdin->flags & AT_END)) return NULL;
  line[length] = 0;
  return line;
}

ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *stream) {
  if (!line || !capacity) return __poolc_stream_error(stream, EINVAL);
  char *text = *line;
  size_t length = 0, size = text ? *capacity : 0;
  for (;;) {
    if (length + 1 >= size) {
      size_t larger = size < 60 ? 120 : size * 2;
      text = larger > size ? __poolc_realloc(text, larger) : NULL;
      if (!text) return __poolc_stream_error(stream, ENOMEM);
      *line = text;
      *capacity = size = larger;
    }
    if (!has_input(stream)) break;
    length += take_until(stream, delimiter, text + length, size - 1 - length);
    if (text[length - 1] == (char)delimiter) break;
  }
  if (!length) return -1;
  text[length] = 0;
  return length;
}

ssize_t getline(char **line, size_t *capacity, FILE *stream) { return getdelim(line, capacity, '\n', stream); }

size_t fread(void *data, size_t size, size_t count, FILE *stream) {
  unsigned long long bytes = (unsigned long long)size * count;
  if (!bytes) return 0;
  size_t done = 0;
  while (done < bytes && has_input(stream)) {
    size_t part = stream->read_end - stream->next;
    if (part > bytes - done) part = bytes - done;
    __poolc_copy_bytes(__poolc_advance(data, done), stream->buffer + stream->next, part);
    stream->next += part;
    done += part;
  }
  return done == bytes ? count : done / size;
}

int getw(FILE *stream) {
  int word;
  return fread(&word, sizeof word, 1, stream) ? word : EOF;
}
