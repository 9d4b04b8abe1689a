// A secret stays one when it is printed, parsed or rounded.
// poolc: check --lattice parts/secrecy.lattice --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

$secret int pin(void);
void emit($public int value), log_line($public const char *text);

int main(void) {
  char digits[16];
  int number = pin();
  sprintf(digits, "%d", number);
  printf(digits);
  log_line(digits); // <- here
  emit(atoi(digits)); // <- here
  emit(abs(number)); // <- here
  emit(floor(pow(2, number))); // <- here
}
