// Rescanning, `#`, `##` and variadic macros, shown by turning each result into a string.
#include <stdio.h>

#define TEXT(...) #__VA_ARGS__
#define SHOW(...) puts(TEXT(__VA_ARGS__))

#define ping pong + 1
#define pong ping * 2
#define self(x) x self
#define NOTHING
#define LATER(f) f NOTHING
#define SAME(...) __VA_ARGS__
#define seven() 7
#define pair(a, b) <a|b>
#define JOIN(a, b) a##b
#define JOIN3(a, b, c) [a##b##c]
#define JOINED(a, b) JOIN(a, b)
#define ONE 1
#define HASH #
#define call(f, ...) f(0, ##__VA_ARGS__)
#define named(first, rest...) first: rest
#define list(first, ...) {first __VA_OPT__(, __VA_ARGS__)}
#define FOURTH(a, b, c, d, ...) d
#define COUNT(...) FOURTH(__VA_ARGS__, 3, 2, 1, 0)

#define COLOURS(X) X(red, 1) X(green, 2) X(blue, 4)
#define AS_ENUMERATOR(name, value) name = value,
#define AS_PRINT(name, value) printf("%s=%d\n", #name, name);
enum { COLOURS(AS_ENUMERATOR) };

int main(void) {
  SHOW(ping; pong);
  SHOW(self(1)(2) self(self)(3));
  SHOW(LATER(seven)() SAME(LATER(seven)()));
  SHOW(seven, seven (), pair((a, b), [c]), pair(,));
  SHOW(JOIN(ONE, 2) JOINED(ONE, 2) JOIN(O, NE) JOIN(-, >) JOIN(1e, 3) JOIN(L, "wide"));
  SHOW(JOIN3(a,,c) JOIN3(,,) JOIN3(,x y,z) JOIN3(>,>,=));
  SHOW(HASH define);
  SHOW(call(f) call(f, ONE, 2) named(a, b, c));
  SHOW(list(1) list(1, NOTHING) list(1, 2, 3));
  SHOW(COUNT(a) COUNT(a, (b, c)) COUNT(a, b, c));
  puts(TEXT(  spaces   and/* comments */shrink
              "but \"not\"  here\n" '\\' ));
  printf("%d\n", SAME(1
#if ONE
                      + 10
#else
                      + 20
#endif
                      ));
  COLOURS(AS_PRINT)
}
