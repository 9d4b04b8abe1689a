// Declarators, scopes, composite types, enums and linkage.
#include <stdio.h>

typedef int number, function(int), *pointer;
static function twice;
static int twice(int x) { return 2 * x; }
static int (*choose(int which))(int) { return which ? twice : 0; }
static int apply(int(int), int);
static int apply(int f(int), int number) { return (**f)(number); }
static int (*rows(void))[2] { static int table[2][2] = {1, 2, 3, 4}; return table; }

extern int completed[];
int completed[3];
inline int only_inline(void) { return 1; }
extern inline int only_inline(void);
int original(void) { return 7; }
int other_name(void) __attribute__((alias("original")));
int renamed(void) __asm__("original");
__attribute__((weak)) int missing(void);
_Thread_local int per_thread = 2;
static _Atomic(int) atomic = 3;
typedef unsigned __attribute__((mode(QI))) octet;

enum color { RED, GREEN = 5, BLUE };
enum sign { MINUS = -1 };
enum wide { LARGE = 1LL << 40 };
enum __attribute__((packed)) tiny { ONE = 1 };
struct tag { int outer; };
_Static_assert(sizeof completed == 12 && BLUE == 6, "both are known");

__attribute__((constructor(200))) static void second(void) { puts("second"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
__attribute__((destructor)) static void last(void) { puts(__func__); }
static int counter(void) { static int calls; return ++calls; }

int main(void) {
  printf("%d %d %d\n", choose(1)(4), apply(twice, 5), rows()[1][0]);
  printf("%d %d %d %d\n", only_inline(), other_name(), renamed(), missing ? missing() : -1);
  printf("%d %d %zu %zu\n", (enum color)-1 > 0, (enum sign)-1 > 0, sizeof LARGE, sizeof(enum tiny));
  const pointer fixed = &per_thread;
  *fixed += atomic++;
  {
    struct tag;
    struct link { struct tag *to; };
    struct tag { char inner; } inner = {'i'};
    struct link link = {&inner};
    number number = sizeof number;
    enum { RED = RED + 9 };
    printf("%c %d %d\n", link.to->inner, number, RED);
  }
  int per_thread = counter();
  {
    extern _Thread_local int per_thread;
    printf("%d %d %d\n", per_thread, counter(), (octet)257);
  }
number:
  return per_thread - 1;
}
