// What the C library does, as far as the qualifier checks care. They read this in place of its sources.
//
// A function that is not here reads what its pointers point to, writes it unless it is const, and passes
// no qualifier on. Only the order of parameters matters, and which of them are pointers.

// The checks know these by name.
void *__allocate(void);
void __release(const void *);
// Puts the value in every field of the object.
void __fill(void *, int);
void __copy_fields(void *, const void *);
// Writes something to the object. Any use of a stream counts as that.
void __use(void *);
// Any number.
int __any(void);
// Whether the value is a constant, or a string literal of up to three characters. Those compare by their text.
int __is_known(const void *);

typedef struct file FILE;
typedef const char *Text;
typedef $untainted const char *Format;

// Start and end

int main(int, $tainted char **, $tainted char **);
extern $tainted char **environ, *optarg;
$tainted char *getenv(Text), *secure_getenv(Text);
FILE *stdin, *stdout, *stderr;

void __start(void) {
  stdin = ($read FILE *)__allocate();
  stdout = ($write FILE *)__allocate();
  stderr = ($write FILE *)__allocate();
}

#define ENDS(name) void name() { for (;;); }
ENDS(exit) ENDS(_exit) ENDS(_Exit) ENDS(quick_exit) ENDS(abort) ENDS(__assert_fail) ENDS(__builtin_trap)
ENDS(longjmp) ENDS(_longjmp) ENDS(siglongjmp) ENDS(__builtin_unreachable)

// Memory

#define ALLOCATES(name) void *name() { return __allocate(); }
ALLOCATES(malloc) ALLOCATES(calloc) ALLOCATES(aligned_alloc) ALLOCATES(memalign) ALLOCATES(valloc)
int posix_memalign(void **result) { *result = __allocate(); return __any(); }
void free(void *p) { __use(p); __release(p); }
#define RESIZES(name) void *name(void *p) { if (!p) return __allocate(); __use(p); return p; }
RESIZES(realloc) RESIZES(reallocarray)

#define MOVES(name) \
  void *name(void **to, void *const *from) { to[__any()] = from[__any()]; __copy_fields(to, from); return to; }
MOVES(memcpy) MOVES(memmove) MOVES(mempcpy)
void bcopy(void *from, void *to) { memcpy(to, from); }
void *memset(char *to, int byte) { __use(to); *to = byte; return to; }

void qsort(char *base, int count, int size, int (*compare)(void *, void *)) {
  while (__any()) {
    compare(base + __any(), base + __any());
    base[__any()] = base[__any()];
  }
}

void *bsearch(void *key, char *base, int count, int size, int (*compare)(void *, void *)) {
  while (__any()) compare(key, base + __any());
  return base + __any();
}

// Strings

#define COPIES(name) char *name(char *to, Text from) { *to = *from; return to; }
COPIES(strcpy) COPIES(strncpy) COPIES(stpcpy) COPIES(stpncpy) COPIES(strcat) COPIES(strncat) COPIES(memccpy)
COPIES(wcscpy) COPIES(wcsncpy) COPIES(wcscat) COPIES(wcsncat) COPIES(wmemcpy) COPIES(wmemmove)
int mbstowcs($_1_2 char *, $_1 const char *), wcstombs($_1_2 char *, $_1 const char *);
int strftime($_1_2 char *, int, $_1 const char *, Text);
int strlcpy($_1_2 char *, $_1 const char *), strlcat($_1_2 char *, $_1 const char *), strxfrm($_1_2 char *, $_1 const char *);
$_1 char *strdup($_1 const char *), *strndup($_1 const char *);
$_1 int toupper($_1 int), tolower($_1 int);

#define FINDS(name) char *name(char *text) { return text + *text; }
FINDS(strchr) FINDS(strrchr) FINDS(strchrnul) FINDS(strstr) FINDS(strcasestr) FINDS(strpbrk) FINDS(index)
FINDS(wcschr) FINDS(wcsrchr) FINDS(wcsstr)
FINDS(rindex) FINDS(memchr) FINDS(memrchr) FINDS(memmem) FINDS(basename) FINDS(dirname)

char *strtok_r(char *text, Text separators, char **rest) {
  if (text) *rest = text;
  __use(*rest);
  return *rest + __any();
}

static char *tokens;
char *strtok(char *text) { return strtok_r(text, 0, &tokens); }
char *strsep(char **rest) { return strtok_r(0, 0, rest); }

#define PARSES(name) int name(char *text, char **end) { if (end) *end = text + *text; return __any(); }
PARSES(strtol) PARSES(strtoul) PARSES(strtoll) PARSES(strtoull) PARSES(strtod) PARSES(strtof) PARSES(strtold)

// Formats

int printf(Format, ...), vprintf(Format, Text), dprintf(int, Format, ...), vdprintf(int, Format, Text);
int fprintf($write FILE *, Format, ...), vfprintf($write FILE *, Format, Text);
int sprintf($_1_2 char *, Format, $_1 ...), vsprintf($_1_2 char *, Format, $_1 const char *);
int snprintf($_1_2 char *, int, Format, $_1 ...), vsnprintf($_1_2 char *, int, Format, $_1 const char *);
int asprintf($_1_2 char **, Format, $_1 ...), vasprintf($_1_2 char **, Format, $_1 const char *);
int wprintf(Format, ...), fwprintf($write FILE *, Format, ...), swprintf($_1_2 char *, int, Format, $_1 ...);
void syslog(int, Format, ...), vsyslog(int, Format, Text), warn(Format, ...), warnx(Format, ...);
int scanf(Format, $tainted ...), vscanf(Format, $tainted char *);
int fscanf($read FILE *, Format, $tainted ...), vfscanf($read FILE *, Format, $tainted char *);
int sscanf($_1 const char *, Format, $_1_2 ...), vsscanf($_1 const char *, Format, $_1_2 char *);

// Input

$tainted int getchar(void), getchar_unlocked(void), getw($read FILE *);
$tainted int fgetc($read FILE *), getc($read FILE *), fgetc_unlocked($read FILE *), getc_unlocked($read FILE *);
int ungetc(int, $read FILE *), getline($tainted char **, long *, $read FILE *);
int getdelim($tainted char **, long *, int, $read FILE *);
char *gets($tainted char *line) { __use(line); return __any() ? line : 0; }
#define READS_LINE(name) \
  char *name($tainted char *line, int size, $read FILE *file) { __use(file); __use(line); return __any() ? line : 0; }
READS_LINE(fgets) READS_LINE(fgets_unlocked)
#define READS_BLOCK(name) \
  int name(void *to, int size, int count, $read FILE *file) { __use(file); __fill(to, ($tainted int)0); return __any(); }
READS_BLOCK(fread) READS_BLOCK(fread_unlocked)
int read(int file, void *to) { __fill(to, ($tainted int)0); return __any(); }
void *readdir(void *directory) {
  void *entry = __allocate();
  __use(directory);
  __fill(entry, ($tainted int)0);
  return entry;
}
int pread(int file, void *to) { return read(file, to); }

// Files

int fputc(int, $write FILE *), putc(int, $write FILE *), fputs(Text, $write FILE *), putw(int, $write FILE *);
int fputc_unlocked(int, $write FILE *), putc_unlocked(int, $write FILE *), fputs_unlocked(Text, $write FILE *);
int fwrite(Text, int, int, $write FILE *), fwrite_unlocked(Text, int, int, $write FILE *);
int fflush($open FILE *), feof($open FILE *), ferror($open FILE *), clearerr($open FILE *), fileno($open FILE *);
int fseek($open FILE *), fseeko($open FILE *), ftell($open FILE *), ftello($open FILE *), rewind($open FILE *);
int fgetpos($open FILE *, char *), fsetpos($open FILE *, Text);
int setvbuf($open FILE *, char *), setbuf($open FILE *, char *), setlinebuf($open FILE *);
$readwrite_unchecked FILE *tmpfile(void);
$write_unchecked FILE *open_memstream(char **, long *);

int fclose($open FILE *file) {
  __use(file);
  change_type(*file, $closed FILE);
  return __any();
}

static FILE *opened(FILE *file, Text mode) {
  if (!__is_known(mode)) return ($readwrite_unchecked FILE *)file;
  if (mode == "r" || mode == "rb" || mode == "rt" || mode == "re") return ($read_unchecked FILE *)file;
  if (mode == "w" || mode == "wb" || mode == "wt" || mode == "we" || mode == "wx" || mode == "wbx" ||
      mode == "a" || mode == "ab" || mode == "at" || mode == "ae")
    return ($write_unchecked FILE *)file;
  return ($readwrite_unchecked FILE *)file;
}

FILE *fopen(Text path, Text mode) { return opened(__allocate(), mode); }
FILE *fdopen(int number, Text mode) { return opened(__allocate(), mode); }
FILE *fmemopen(char *buffer, int size, Text mode) { __use(buffer); return opened(__allocate(), mode); }

// It is usual to go on with the stream that was passed, and not to test the result.
FILE *freopen(Text path, Text mode, $open FILE *file) {
  __use(file);
  while (!opened(file, mode));
  return __any() ? file : 0;
}

// Mutexes

typedef struct { $unlocked int state; } Mutex;

int pthread_mutex_init(Mutex *mutex) { mutex->state = ($unlocked int)0; return 0; }
int pthread_mutex_destroy($unlocked Mutex *mutex) { mutex->state = ($unlocked int)0; return 0; }
int pthread_mutex_lock($unlocked Mutex *mutex) { mutex->state = ($locked int)0; return 0; }
int pthread_mutex_unlock($locked Mutex *mutex) { mutex->state = ($unlocked int)0; return 0; }

int pthread_mutex_trylock(Mutex *mutex) {
  // This is EBUSY.
  if (__any()) return 10;
  mutex->state = ($locked int)0;
  return 0;
}

int pthread_once(int *once, void (*function)(void)) {
  __use(once);
  if (__any()) function();
  return 0;
}
