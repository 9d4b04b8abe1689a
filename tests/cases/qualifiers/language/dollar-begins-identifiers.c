// A name that begins with `$` still serves for a variable, a member, a typedef, a function and a macro.
// stdout: 6 9 4
#include <stdio.h>

#define $LIMIT 3
typedef int $amount;
struct purse { int $coins; };

static $amount $double($amount $value) { return 2 * $value; }

int main(void) {
  int $count = $LIMIT, *$place = &$count;
  struct purse purse = {.$coins = 4};
  $amount square;
  square = $count * *$place;
  printf("%d %d %d\n", $double(($amount)$count), square, purse.$coins);
  return 0;
}
