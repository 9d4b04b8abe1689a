// poolc: run -Iparts/first -I parts/second -DCHOSEN=<layer.h>
#include <stdio.h>

#include "parts/guarded.h"
#include "./parts/first/../guarded.h"
#include "parts/once.h"
#include "parts/../parts/once.h"

#define TEXT(x) #x
#define IN_PARTS(name) TEXT(parts/name.h)

int main(void) {
  printf("%d %d\n", guarded, once);
#include CHOSEN
#define ITEM(n) printf("%d\n", n);
#include IN_PARTS(items)
#undef ITEM
#define ITEM(n) printf("%d\n", -n);
#include "parts/items.h"
}
