// A `$` inside or at the end of a name is an ordinary letter.
// stdout: 12 30
#include <stdio.h>

struct price$list { int net$, gross$total; };

static int add$tax(int net$) { return net$ + net$ / 5; }

int main(void) {
  struct price$list prices = {10, 30};
  printf("%d %d\n", add$tax(prices.net$), prices.gross$total);
  return 0;
}
