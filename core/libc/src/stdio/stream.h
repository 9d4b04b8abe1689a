// A stream's buffer holds either input or output. Callers' data is only ever copied to and from it,
// so no caller's pool meets the streams'. Whatever a small program can do without is reached through
// function pointers, which stay null until a file is opened.
#include <errno.h>
#include <poolc/builtins.h>
#include <stdio.h>

enum {
  READABLE = 1,
  WRITABLE = 2,
  APPENDS = 4,
  AT_END = 8,
  FAILED = 16,
  LINE_BUFFERED = 32,
  UNBUFFERED = 64,
  // Output skips the buffer and goes to the descriptor.
  DIRECT = 128,
  // Direct, and to the buffer that the module keeps for descriptor 1.
  MODULE_BUFFERED = 256,
  // `settle` must see the buffer after each write.
  EAGER = 512,
  // The FILE itself is on the heap.
  ALLOCATED = 1024,
  // What `fwide` was told.
  WIDE = 2048,
  NARROW = 4096,
};

// Input starts this far into the buffer, which leaves room for `ungetc`.
enum { PUSHBACK_BYTES = 128, BUFFER_BYTES = 32768 - PUSHBACK_BYTES };

// What stands behind a stream that has no descriptor. The results are those of the POSIX functions.
struct device {
  long (*read)(FILE *, unsigned char *, size_t);
  long (*write)(FILE *, const unsigned char *, size_t);
  long long (*seek)(FILE *, long long, int);
  void (*close)(FILE *);
};

struct _IO_FILE {
  // A closed stream is neither readable nor writable.
  int flags;
  int fd;
  unsigned char *buffer;
  // Input is buffer[next..read_end], and output is buffer[0..next]. At least one of the ends is 0.
  unsigned next, read_end, write_end;
  // Empties the buffer and readies it for output. Yields whether it could.
  int (*make_room)(FILE *);
  // Flushes output that the buffering mode does not let wait. Yields 0 or EOF.
  int (*settle)(FILE *);
  const struct device *device;
  struct memory_file *memory;
  // The list of streams that may hold output.
  FILE *older;
};

extern FILE *__poolc_newest_stream;
// What `stdout` is at first.
extern FILE __poolc_standard_output;

// Sets the stream's error indicator and errno, and yields EOF.
int __poolc_stream_error(FILE *stream, int error);
// Yields the number of bytes that the stream took.
size_t __poolc_put(FILE *stream, const void *data, size_t size);
// Fills an empty buffer, and yields the next byte without taking it, or EOF.
int __poolc_refill(FILE *stream);
// Empties the buffer: writes its output, or gives its input back. Yields 0 or EOF.
int __poolc_empty_buffer(FILE *stream);
long long __poolc_seek_device(FILE *stream, long long offset, int whence);
// Chooses how output travels, after a change of descriptor or mode. Yields 0, or EOF if memory is short.
int __poolc_configure_stream(FILE *stream);
// `open_flags` are those of `open`.
FILE *__poolc_new_stream(int fd, int open_flags);
// The flags of `open` for a mode of `fopen`, or -1.
int __poolc_parse_mode(const char *mode);
// A stream for reading and writing, on memory of its own.
FILE *__poolc_open_scratch(void);

// Some hosts leave the standard descriptors non-blocking, which no program expects.
static inline int should_retry(int fd, int error) { return error == EINTR || (error == EAGAIN && fd <= 2); }
