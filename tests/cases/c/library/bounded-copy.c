#include <stdio.h>
#include <string.h>

int main(void) {
  char buffer[6] = "#####";
  printf("%zu %s\n", strlcpy(buffer, "abc", 0), buffer);
  printf("%zu %s\n", strlcpy(buffer, "overlong", sizeof buffer), buffer);
  printf("%zu %s\n", strlcpy(buffer, "ab", sizeof buffer), buffer);
  printf("%zu %s\n", strlcat(buffer, "cdefg", sizeof buffer), buffer);
  printf("%zu %s\n", strlcat(buffer, "x", 3), buffer);
}
