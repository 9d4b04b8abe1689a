// provides: flockfile funlockfile ftrylockfile clearerr_unlocked feof_unlocked ferror_unlocked fileno_unlocked
// provides: fgetc_unlocked getc_unlocked getchar_unlocked fgets_unlocked fread_unlocked fflush_unlocked
// provides: fputc_unlocked putc_unlocked putchar_unlocked fputs_unlocked fwrite_unlocked
// There is one thread, so there is nothing to lock.
#include <stdio.h>

void flockfile(FILE *stream) {}
void funlockfile(FILE *stream) {}
int ftrylockfile(FILE *stream) { return 0; }

void clearerr_unlocked(FILE *stream) { clearerr(stream); }
int feof_unlocked(FILE *stream) { return feof(stream); }
int ferror_unlocked(FILE *stream) { return ferror(stream); }
int fileno_unlocked(FILE *stream) { return fileno(stream); }
int fflush_unlocked(FILE *stream) { return fflush(stream); }

int fgetc_unlocked(FILE *stream) { return fgetc(stream); }
int getc_unlocked(FILE *stream) { return fgetc(stream); }
int getchar_unlocked(void) { return getchar(); }
char *fgets_unlocked(char *line, int size, FILE *stream) { return fgets(line, size, stream); }
size_t fread_unlocked(void *data, size_t size, size_t count, FILE *stream) { return fread(data, size, count, stream); }

int fputc_unlocked(int byte, FILE *stream) { return fputc(byte, stream); }
int putc_unlocked(int byte, FILE *stream) { return fputc(byte, stream); }
int putchar_unlocked(int byte) { return putchar(byte); }
int fputs_unlocked(const char *text, FILE *stream) { return fputs(text, stream); }

size_t fwrite_unlocked(const void *data, size_t size, size_t count, FILE *stream) {
  return fwrite(data, size, count, stream);
}
