// Layout, bit-fields, unions, anonymous members and structs by value.
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#define LAYOUT(T) printf("%s: %zu %zu\n", #T, sizeof(T), _Alignof(T))

struct plain { char a; double b; short c; };
struct bits { unsigned a : 3; int b : 5; unsigned : 0; _Bool c : 1; unsigned long long d : 40; unsigned e : 32; };
struct straddle { char a; int b : 25; short c : 9; char : 3; };
struct unnamed { char a; long long : 5; };
struct __attribute__((packed)) packed { char a; int b; unsigned c : 3, d : 31; };
struct partly { char a; int b __attribute__((packed)); _Alignas(16) char c; };
#pragma pack(push, 2)
struct two { char a; double b; int c : 20, d : 20; };
#pragma pack(pop)
typedef int loose __attribute__((aligned(1)));
struct lowered { char a; loose b; };
struct raised { char a; } __attribute__((aligned(8)));
struct empty {};
struct flexible { short count; int items[]; };
struct nested { int kind; union { struct { short x, y; }; unsigned both; }; };
union pun { float real; unsigned bits; unsigned char bytes[4]; };

struct pair { int first, second[2]; };
static struct pair swapped(struct pair p) { return (struct pair){p.second[0], {p.first, ++p.second[1]}}; }

int main(void) {
  LAYOUT(struct plain), LAYOUT(struct bits), LAYOUT(struct straddle), LAYOUT(struct unnamed), LAYOUT(struct packed);
  LAYOUT(struct partly), LAYOUT(struct two), LAYOUT(struct lowered), LAYOUT(struct raised), LAYOUT(struct empty);
  LAYOUT(struct flexible), LAYOUT(struct nested), LAYOUT(union pun);
  printf("%zu %zu %zu\n", offsetof(struct nested, y), offsetof(struct pair, second[1]), (size_t)&((struct two *)0)->b);

  struct bits bits = {9, 17, 2, 0xff12345678, 1};
  printf("%d %d %d %llx\n", bits.a, bits.b, bits.c, (unsigned long long)bits.d);
  printf("%d %d %d\n", bits.a - 2 < 0, (unsigned)bits.a - 2 < 0, bits.e - 2 < 0);
  printf("%d", bits.a = 15), printf(" %d", bits.a++), printf(" %d\n", bits.b -= 2);
  bits.a = 6, bits.a /= -2;
  struct packed packed = {1, 2, 5, 0x7ffffffe};
  packed.d++, packed.b *= 21;
  printf("%d %d %d %x\n", bits.a, packed.b, packed.c, packed.d);

  struct nested nested = {.y = 2, .x = 1};
  union pun pun = {1.0f};
  printf("%x %x %x %x\n", nested.both, pun.bits, pun.bytes[3], ((union pun)2.0f).bits);

  struct pair p = {1, {2, 3}}, q = swapped(p), r;
  r = p = swapped(q);
  printf("%d %d %d %d\n", q.first, r.second[1], swapped(p).second[0], (r.first ? q : r).second[1]);

  struct flexible *list = malloc(sizeof *list + 3 * sizeof(int));
  for (list->count = 0; list->count < 3; list->count++) list->items[list->count] = list->count * 5;
  printf("%d\n", list->items[2]);
  free(list);
}
