#include <stdio.h>
#include <string.h>

struct flags { unsigned a : 3; int b : 5; _Bool c : 1; unsigned : 0; unsigned long long d : 40; long long e : 24; };
struct shared { char before; int spread : 24; short low : 4; char after; };
struct __attribute__((packed)) tight { unsigned a : 7; unsigned long long b : 63; int c : 2; };
union view { unsigned bits : 12; int sign : 4; unsigned whole; };
struct outer { int n; struct flags inner[2]; };

static struct flags fixed = {5, -3, 1, 0xabcdef0123, -70000};
static struct tight packed = {100, 0x7123456789abcdef, -2};

static void show(struct flags f) { printf("%d %d %d %llx %d\n", f.a, f.b, f.c, (unsigned long long)f.d, (int)f.e); }

int main(void) {
  show(fixed);
  int kept = fixed.a = 9;
  printf("%d %d", kept, fixed.b = 17);
  printf(" %d", fixed.b--);
  printf(" %d\n", fixed.b -= 1);
  fixed.c = 4, fixed.d <<= 4, fixed.e /= 7;
  show(fixed);

  struct shared s = {'x', -1234567, 7, 'y'};
  s.spread += 1, s.low++;
  printf("%c %d %d %c %zu\n", s.before, s.spread, s.low, s.after, sizeof s);

  packed.b ^= 0x7000000000000001, packed.c++;
  printf("%d %llx %d %zu\n", packed.a, (unsigned long long)packed.b, packed.c, sizeof packed);
  unsigned char bytes[sizeof packed];
  memcpy(bytes, &packed, sizeof packed);
  for (size_t i = 0; i < sizeof bytes; i++) printf("%02x", bytes[i]);

  union view v = {.whole = 0xffff1239};
  v.bits += 0xf00;
  printf(" %x %d\n", v.whole, v.sign);

  struct outer o = {1, {[1] = {.b = kept, .d = 3, .e = -1}}};
  show(o.inner[0]), show(o.inner[1]);
}
