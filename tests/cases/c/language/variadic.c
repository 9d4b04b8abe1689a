// Variable arguments of every kind, and lists that are copied and passed on.
#include <stdarg.h>
#include <stdio.h>

struct pair { int count; double weight; };

static void print_one(char kind, va_list *list) {
  switch (kind) {
  case 'i': printf("%d ", va_arg(*list, int)); break;
  case 'l': printf("%lld ", va_arg(*list, long long)); break;
  case 'd': printf("%g ", va_arg(*list, double)); break;
  case 's': printf("%s ", va_arg(*list, char *)); break;
  case 'p': {
    struct pair pair = va_arg(*list, struct pair);
    printf("%d/%g ", pair.count, pair.weight);
  }
  }
}

static void print(const char *kinds, ...) {
  va_list list, again;
  va_start(list, kinds);
  va_copy(again, list);
  for (const char *kind = kinds; *kind; kind++) print_one(*kind, &list);
  vprintf("and again %d\n", again);
  va_end(again);
  va_end(list);
}

int main(void) {
  print("ildsp", (char)-3, 1LL << 40, 1.5f, "text", (struct pair){2, 0.25});
}
