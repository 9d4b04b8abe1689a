#ifndef _STDIO_H
#define _STDIO_H

#include <poolc/common.h>

typedef struct _IO_FILE FILE;
typedef long long fpos_t;

#define EOF (-1)
#define BUFSIZ 1024
#define FILENAME_MAX 4096
#define FOPEN_MAX 1000
#define L_tmpnam 20
#define TMP_MAX 10000
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

extern FILE *stdin, *stdout, *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr

FILE *fopen(const char *, const char *), *freopen(const char *, const char *, FILE *), *tmpfile(void);
int fclose(FILE *), fflush(FILE *), setvbuf(FILE *, char *, int, size_t);
void setbuf(FILE *, char *);
int remove(const char *), rename(const char *, const char *);
char *tmpnam(char *);

int printf(const char *, ...), fprintf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, __builtin_va_list), vfprintf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list), vsnprintf(char *, size_t, const char *, __builtin_va_list);

int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int vscanf(const char *, __builtin_va_list), vfscanf(FILE *, const char *, __builtin_va_list);
int vsscanf(const char *, const char *, __builtin_va_list);

int fgetc(FILE *), getc(FILE *), getchar(void), ungetc(int, FILE *);
char *fgets(char *, int, FILE *), *gets(char *);
int fputc(int, FILE *), putc(int, FILE *), putchar(int), fputs(const char *, FILE *), puts(const char *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);

int fseek(FILE *, long, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
long ftell(FILE *);
void rewind(FILE *);

int feof(FILE *), ferror(FILE *);
void clearerr(FILE *), perror(const char *);

#ifdef _POOLC_POSIX
typedef long ssize_t;
typedef long long off_t;
typedef __builtin_va_list va_list;
#define P_tmpdir "/tmp"

FILE *fdopen(int, const char *), *fmemopen(void *, size_t, const char *), *open_memstream(char **, size_t *);
int fileno(FILE *), fseeko(FILE *, off_t, int);
off_t ftello(FILE *);
void setbuffer(FILE *, char *, size_t), setlinebuf(FILE *);
_POOLC_YIELDS ssize_t getline(char **, size_t *, FILE *), getdelim(char **, size_t *, int, FILE *);
int getw(FILE *), putw(int, FILE *);
int dprintf(int, const char *, ...), vdprintf(int, const char *, va_list);
int asprintf(char **, const char *, ...), vasprintf(char **, const char *, va_list);

void flockfile(FILE *), funlockfile(FILE *), clearerr_unlocked(FILE *);
int ftrylockfile(FILE *), feof_unlocked(FILE *), ferror_unlocked(FILE *), fileno_unlocked(FILE *);
int fgetc_unlocked(FILE *), getc_unlocked(FILE *), getchar_unlocked(void), fflush_unlocked(FILE *);
int fputc_unlocked(int, FILE *), putc_unlocked(int, FILE *), putchar_unlocked(int);
int fputs_unlocked(const char *, FILE *);
char *fgets_unlocked(char *, int, FILE *);
size_t fread_unlocked(void *, size_t, size_t, FILE *), fwrite_unlocked(const void *, size_t, size_t, FILE *);
#endif

#endif
