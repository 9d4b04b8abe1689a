// Tentative definitions merge, `static` names stay apart, and strong definitions beat weak ones.
// poolc: run parts/across-files.c
// poolc: trace --quiet parts/across-files.c
// oracle: gcc -fcommon -O2
#include <stdio.h>

int shared, initialised, buffer[2];
extern int table[], pointed_at;
static int private = 1;
__attribute__((weak)) int overridden(void) { return 0; }
__attribute__((weak)) int absent(void);
inline int inlined(void) { return 5; }
inline int only_inline(void) { return 6; }
int other_name(void), *address(void);
void change(void);

int main(void) {
  change();
  pointed_at = 8;
  printf("%d %d %d %d %d %d\n", shared, initialised, buffer[1], table[2], private, *address());
  printf("%d %d %d %d %d\n", overridden(), absent ? absent() : -1, inlined(), only_inline(), other_name());
}
// stdout: 3 4 9 30 1 8
// stdout: 2 -1 5 6 2
