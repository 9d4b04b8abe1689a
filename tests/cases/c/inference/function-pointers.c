// Callbacks with contexts, pointers kept as another type or as `void *`, and variadic targets.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void each(int count, void (*action)(int, void *), void *context) {
  for (int i = 0; i < count; i++) action(i, context);
}
static void add(int i, void *sum) { *(long long *)sum += i; }
struct log { char *end; int calls; };
static void note(int i, void *context) {
  struct log *log = context;
  *log->end++ = (char)('a' + i);
  log->calls++;
}

static double half(double x) { return x / 2; }
static const char *skip(const char *text, int count) { return text + count; }
static int seven(void) { return 7; }
typedef void (*any)(void);

static int sum(int count, ...) {
  va_list list;
  va_start(list, count);
  int total = 0;
  while (count--) total += *va_arg(list, int *);
  va_end(list);
  return total;
}

struct state;
typedef struct state (*step)(int *);
struct state { step next; };
static struct state stop(int *n) { *n += 100; return (struct state){NULL}; }
static struct state count(int *n) { return (struct state){++*n < 3 ? count : stop}; }

static int odd(int (*other)(int), int n);
static int even(int n) { return n ? odd(even, n - 1) : 1; }
static int odd(int (*other)(int), int n) { return n ? other(n - 1) : 0; }

static int by_text(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }
static int by_value(const int *a, const int *b) { return *a - *b; }

int main(void) {
  long long total = 0;
  char letters[8] = "";
  struct log log = {letters, 0};
  each(5, add, &total);
  each(3, note, &log);
  printf("%lld %s %d\n", total, letters, log.calls);

  any table[] = {(any)half, (any)skip, (any)seven};
  printf("%g %s %d\n", ((double (*)(double))table[0])(5), ((const char *(*)(const char *, int))table[1])("abc", 1),
         ((int (*)(void))table[2])());
  void *mixed[] = {(void *)seven, letters};
  printf("%d %s %d\n", ((int (*)(void))mixed[0])(), (char *)mixed[1], table[2] == (any)seven);

  int (*adder)(int, ...) = sum, (*printer)(const char *, ...) = printf, a = 1, b = 2, n = 0;
  printer("%d %s\n", adder(2, &a, &b), "through a pointer");
  for (struct state state = {count}; state.next;) state = state.next(&n);
  void *(*allocate)(size_t) = malloc;
  void (*release)(void *) = free;
  int *cell = allocate(sizeof *cell);
  *cell = even(10);
  printf("%d %d\n", n, *cell);
  release(cell);

  char *words[] = {"pear", "apple", "fig"};
  int numbers[] = {3, 1, 2};
  qsort(words, 3, sizeof *words, by_text);
  qsort(numbers, 3, sizeof *numbers, (int (*)(const void *, const void *))by_value);
  printf("%s %d\n", words[0], numbers[0]);
}
