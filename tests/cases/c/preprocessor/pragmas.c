#include <stdio.h>

#pragma STDC FP_CONTRACT OFF
#pragma nobody knows this one
#define PRAGMA(text) _Pragma(#text)
#define MEMBERS { char c; long long n; }

#pragma pack(push, 1)
struct tight MEMBERS;
#pragma pack(push, outer, 2)
struct two MEMBERS;
PRAGMA(pack(push))
PRAGMA(pack(4))
struct four MEMBERS;
#pragma pack(pop, outer)
struct tight_again MEMBERS;
#pragma pack(pop)
struct loose MEMBERS;
#pragma pack(2)
#pragma pack()
struct loose_again MEMBERS;

int main(void) {
  printf("%zu %zu %zu\n", sizeof(struct tight), sizeof(struct two), sizeof(struct four));
  printf("%zu %zu %zu\n", sizeof(struct tight_again), sizeof(struct loose), sizeof(struct loose_again));
#define VALUE 1
#pragma push_macro("VALUE")
#undef VALUE
#define VALUE 2
  printf("%d\n", VALUE);
  _Pragma("pop_macro(\"VALUE\")")
  printf("%d\n", VALUE);
}
