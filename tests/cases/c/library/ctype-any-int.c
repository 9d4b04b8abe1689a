// stdout: 0 0 0 0 353 -2147483648
#include <ctype.h>
#include <limits.h>
#include <stdio.h>

int main(void) {
  printf("%d %d %d %d %d %d\n", isalpha(256 + 'a'), isdigit(INT_MIN), isspace(INT_MAX), isprint(-100), toupper(256 + 'a'), tolower(INT_MIN));
}
