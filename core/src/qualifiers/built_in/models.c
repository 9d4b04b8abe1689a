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

// Passes the qualifiers of what one pointer reads to what another writes.
void __pass($_1_2 char *, $_1 const char *);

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

void *wmemset(int *to, int character) { *to = character; return to; }

// Sorting and searching

typedef int Compare(const void *, const void *);

void qsort_r(char *base, int count, int size, int (*compare)(void *, void *, void *), void *context) {
  while (__any()) {
    compare(base + __any(), base + __any(), context);
    base[__any()] = base[__any()];
  }
}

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

void *lfind(void *key, char *base, long *count, int size, Compare *compare) {
  return bsearch(key, base, *count, size, (void *)compare);
}

void *lsearch(void *key, char *base, long *count, int size, Compare *compare) {
  __use(count);
  memcpy((void *)base, key);
  return lfind(key, base, count, size, compare);
}

// A node of a tree begins with its key.
void *tfind(void *key, void **const *root, Compare *compare) {
  void **node = *root + __any();
  while (__any()) compare(key, *node);
  return node;
}

void *tsearch(void *key, void ***root, Compare *compare) {
  if (__any()) *root = __allocate();
  (*root)[__any()] = key;
  return tfind(key, root, compare);
}

void *tdelete(void *key, void ***root, Compare *compare) { return *root = tfind(key, root, compare); }
void twalk(void **root, void (*visit)(void *, int, int)) { while (__any()) visit(root + __any(), __any(), __any()); }
void tdestroy(void **root, void (*release)(void *)) { while (__any()) release(root[__any()]); }

typedef struct { char *key; void *data; } Entry;
static Entry entries[2];

Entry *hsearch(Entry entry, int enters) {
  if (enters) entries[__any()] = entry;
  return entries + __any();
}

// Strings

#define COPIES(name) char *name(char *to, Text from) { *to = *from; return to; }
COPIES(strcpy) COPIES(strncpy) COPIES(stpcpy) COPIES(stpncpy) COPIES(strcat) COPIES(strncat) COPIES(memccpy)
COPIES(wcscpy) COPIES(wcsncpy) COPIES(wcscat) COPIES(wcsncat) COPIES(wmemcpy) COPIES(wmemmove)
#define CONVERTS(name) int name($_1_2 char *, $_1 const char *);
CONVERTS(strlcpy) CONVERTS(strlcat) CONVERTS(strxfrm) CONVERTS(wcsxfrm) CONVERTS(mbstowcs) CONVERTS(wcstombs)
CONVERTS(mbtowc) CONVERTS(mbrtowc) CONVERTS(mbrtoc16) CONVERTS(mbrtoc32)
#define ENCODES(name) int name($_1_2 char *, $_1 int);
ENCODES(wctomb) ENCODES(wcrtomb) ENCODES(c16rtomb) ENCODES(c32rtomb)
int mbsrtowcs($_1_2 char *, $_1 const char **), wcsrtombs($_1_2 char *, $_1 const char **);
int strftime($_1_2 char *, int, $_1 const char *, Text);
$_1 char *strdup($_1 const char *), *strndup($_1 const char *), *wcsdup($_1 const char *);
char *mkdtemp(char *pattern) { __use(pattern); return pattern; }
char *strptime(char *text, Text format, void *time) { __use(time); return text + *text; }

#define FINDS(name) char *name(char *text) { return text + *text; }
FINDS(strchr) FINDS(strrchr) FINDS(strchrnul) FINDS(strstr) FINDS(strcasestr) FINDS(strpbrk) FINDS(index)
FINDS(wcschr) FINDS(wcsrchr) FINDS(wcsstr) FINDS(wcspbrk) FINDS(wmemchr)
FINDS(rindex) FINDS(memchr) FINDS(memrchr) FINDS(memmem) FINDS(basename) FINDS(dirname)

char *strtok_r(char *text, Text separators, char **rest) {
  if (text) *rest = text;
  __use(*rest);
  return *rest + __any();
}

char *wcstok(char *text, Text separators, char **rest) { return strtok_r(text, separators, rest); }

// This `strtok` is for calls through a pointer. lower/library.rs has the others.
char __tokens[2];
char *strtok(char *text) { __use(text); __pass(__tokens, text); return (__any() ? text : __tokens) + __any(); }
char *strsep(char **rest) { return strtok_r(0, 0, rest); }

// Numbers

// A number that is parsed is not tainted, but keeps the other qualifiers of its text.
#define PARSED(text) (($untainted int)*text + __any())
#define PARSES(name) int name(char *text, char **end) { if (end) *end = text + *text; return PARSED(text); }
PARSES(strtol) PARSES(strtoul) PARSES(strtoll) PARSES(strtoull) PARSES(strtod) PARSES(strtof) PARSES(strtold)
PARSES(wcstol) PARSES(wcstoul) PARSES(wcstoll) PARSES(wcstoull) PARSES(wcstod) PARSES(wcstof) PARSES(wcstold)
PARSES(strtoimax) PARSES(strtoumax) PARSES(wcstoimax) PARSES(wcstoumax)
#define PARSES_ALL(name) int name(Text text) { return PARSED(text); }
PARSES_ALL(atoi) PARSES_ALL(atol) PARSES_ALL(atoll) PARSES_ALL(atof)

#define MAPS(name) $_1 int name($_1 int);
MAPS(toupper) MAPS(tolower) MAPS(toascii) MAPS(towupper) MAPS(towlower) MAPS(towctrans) MAPS(btowc) MAPS(wctob)
MAPS(abs) MAPS(labs) MAPS(llabs) MAPS(imaxabs) MAPS(htonl) MAPS(htons) MAPS(ntohl) MAPS(ntohs)
#define REAL(name) MAPS(name) MAPS(name##f) MAPS(name##l)
REAL(fabs) REAL(ceil) REAL(floor) REAL(trunc) REAL(round) REAL(lround) REAL(llround) REAL(rint) REAL(lrint) REAL(llrint)
REAL(nearbyint) REAL(sqrt) REAL(cbrt) REAL(exp) REAL(exp2) REAL(expm1) REAL(log) REAL(log2) REAL(log10) REAL(log1p)
REAL(sin) REAL(cos) REAL(tan) REAL(asin) REAL(acos) REAL(atan) REAL(sinh) REAL(cosh) REAL(tanh)
#define JOINS(name) $_1_2 int name($_1 int, $_2 int), name##f($_1 int, $_2 int), name##l($_1 int, $_2 int);
JOINS(pow) JOINS(fmod) JOINS(remainder) JOINS(fmin) JOINS(fmax) JOINS(fdim) JOINS(hypot) JOINS(atan2) JOINS(copysign)
JOINS(ldexp) JOINS(scalbn)

// Formats

// A stream takes the qualifiers of what is written to it, since it may be one in memory.
typedef $write $_1_2 FILE *Output;
typedef $_1 const char *Printed;

int printf(Format, ...), vprintf(Format, Text), dprintf(int, Format, ...), vdprintf(int, Format, Text);
int fprintf(Output, Format, $_1 ...), vfprintf(Output, Format, Printed);
int sprintf($_1_2 char *, Format, $_1 ...), vsprintf($_1_2 char *, Format, Printed);
int snprintf($_1_2 char *, int, Format, $_1 ...), vsnprintf($_1_2 char *, int, Format, Printed);
int asprintf($_1_2 char **, Format, $_1 ...), vasprintf($_1_2 char **, Format, Printed);
int wprintf(Format, ...), vwprintf(Format, Text), fwprintf(Output, Format, $_1 ...), vfwprintf(Output, Format, Printed);
int swprintf($_1_2 char *, int, Format, $_1 ...), vswprintf($_1_2 char *, int, Format, Printed);
void syslog(int, Format, ...), vsyslog(int, Format, Text);
void warn(Format, ...), warnx(Format, ...), vwarn(Format, Text), vwarnx(Format, Text);
_Noreturn void err(int, Format, ...), errx(int, Format, ...), verr(int, Format, Text), verrx(int, Format, Text);

#define SCANS(name) \
  int name(Format, $tainted ...), v##name(Format, $tainted char *); \
  int f##name($read FILE *, Format, $tainted ...), vf##name($read FILE *, Format, $tainted char *); \
  int s##name($_1 const char *, Format, $_1_2 ...), vs##name($_1 const char *, Format, $_1_2 char *);
SCANS(scanf) SCANS(wscanf)

// Input

$tainted int getchar(void), getchar_unlocked(void), getw($read FILE *);
$tainted int fgetc($read FILE *), getc($read FILE *), fgetc_unlocked($read FILE *), getc_unlocked($read FILE *);
$tainted int getwchar(void), fgetwc($read FILE *), getwc($read FILE *);
int ungetc(int, $read FILE *), ungetwc(int, $read FILE *), getline($tainted char **, long *, $read FILE *);
int getdelim($tainted char **, long *, int, $read FILE *);
char *gets($tainted char *line) { __use(line); return __any() ? line : 0; }
#define READS_LINE(name) \
  char *name($tainted char *line, int size, $read FILE *file) { __use(file); __use(line); return __any() ? line : 0; }
READS_LINE(fgets) READS_LINE(fgets_unlocked) READS_LINE(fgetws)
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

int scandir(Text path, void ***list, int (*keep)(void *), int (*compare)(void *, void *)) {
  void **entries = *list = __allocate();
  entries[__any()] = readdir(0);
  if (keep) keep(entries[__any()]);
  if (compare) compare(entries + __any(), entries + __any());
  return __any();
}

char *getcwd(char *to) {
  char *path = to ? to : __allocate();
  *path = ($tainted int)__any();
  return __any() ? path : 0;
}

char *realpath(Text path, char *to) { return getcwd(to); }

// Files

#define PUTS_ONE(name) int name($_1 int, Output);
PUTS_ONE(fputc) PUTS_ONE(putc) PUTS_ONE(fputc_unlocked) PUTS_ONE(putc_unlocked) PUTS_ONE(putw) PUTS_ONE(fputwc)
PUTS_ONE(putwc)
int fputs(Printed, Output), fputs_unlocked(Printed, Output), fputws(Printed, Output);
int fwrite(Printed, int, int, Output), fwrite_unlocked(Printed, int, int, Output);
#define USES(name) int name($open FILE *);
USES(fflush) USES(feof) USES(ferror) USES(clearerr) USES(fileno) USES(fflush_unlocked) USES(feof_unlocked)
USES(ferror_unlocked) USES(clearerr_unlocked) USES(fileno_unlocked) USES(flockfile) USES(ftrylockfile) USES(funlockfile)
USES(fseek) USES(fseeko) USES(ftell) USES(ftello) USES(rewind) USES(setlinebuf) USES(fwide)
int fgetpos($open FILE *, char *), fsetpos($open FILE *, Text);
int setvbuf($open FILE *, char *), setbuf($open FILE *, char *), setbuffer($open FILE *, char *);
$readwrite_unchecked FILE *tmpfile(void);
$write_unchecked $_1 FILE *open_memstream($_1_2 char **, long *);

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
FILE *fmemopen(char *buffer, int size, Text mode) {
  FILE *file = opened(__allocate(), mode);
  __pass(buffer, (Text)file);
  return file;
}

// It is usual to go on with the stream that was passed, and not to test the result. So only the result may fail.
FILE *freopen(Text path, Text mode, $open FILE *file) {
  __use(file);
  while (!opened(file, mode));
  if (__any()) return file;
  FILE *failed = opened(__allocate(), mode);
  while (failed);
  return failed;
}

// Mutexes

typedef struct { $unlocked int state; } Mutex;

int pthread_mutex_init($unlocked Mutex *mutex) { mutex->state = ($unlocked int)0; return 0; }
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
