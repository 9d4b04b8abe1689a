#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#define TRY(function, format) \
  do { \
    errno = 0; \
    printf(" " format, function(text, &end, base)); \
    printf("%s", errno == ERANGE ? "!" : ""); \
  } while (0)

static void convert(const char *text, int base) {
  char *end;
  TRY(strtol, "%ld");
  TRY(strtoul, "%lu");
  TRY(strtoimax, "%" PRIdMAX);
  TRY(strtoull, "%llu");
  printf(" [%s]\n", end);
}

int main(void) {
  const char *texts[] = {" \t+42z", "-1", "0x1F", "0x", "0Xg", "0178", "", " -", "2147483647", "2147483648", "-2147483648",
                         "-2147483649", "4294967296", "9223372036854775808", "-9223372036854775808", "18446744073709551615",
                         "18446744073709551616", "-99999999999999999999999 x"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) convert(texts[i], 0);
  convert("0xff", 16), convert("0xff", 10), convert("Zz", 36), convert("1012", 2);
  errno = 0;
  printf("%ld ", strtol("1", NULL, 1));
  printf("%d\n", errno == EINVAL);
  printf("%d %d %ld %lld\n", atoi("  -12ab"), atoi("x"), atol("-2147483648"), atoll("+123456789012"));
  printf("%d %ld %lld %jd\n", abs(-3), labs(LONG_MIN + 1), llabs(-5000000000), imaxabs(4));
  printf("%d %d %ld %lld %jd\n", div(-7, 2).quot, div(-7, 2).rem, ldiv(7, -2).rem, lldiv(1LL << 40, 3).quot, imaxdiv(9, 4).rem);
}
