// Input that is printed as digits is neither a secret nor tainted.
// poolc: check --lattice parts/secrecy.lattice --qualifiers taint
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

$secret int pin(void);
void emit($public int value), log_line($public const char *text);

int main(void) {
  char digits[16];
  int number = getchar();
  sprintf(digits, "%d", number);
  printf(digits);
  log_line(digits);
  emit(atoi(digits));
  emit(abs(number));
  emit(floor(pow(2, number)));
}
