// Character constants, and strings of every width.
#include <stddef.h>
#include <stdio.h>

#define SHOW(string) do { \
    for (size_t i = 0; i < sizeof string / sizeof *string; i++) printf("%x ", (unsigned)string[i]); \
    printf("(%zu)\n", sizeof *string); \
  } while (0)

wchar_t wide[] = L"é" "z";
unsigned short exact[2] = u"\U0001F600";
unsigned char bytes[6] = "\xff\101\n";

int main(void) {
  SHOW(wide);
  SHOW(exact);
  SHOW(bytes);
  SHOW(u8"é");
  SHOW(U"€");
  SHOW(__func__);
  printf("%d %d %d %c %zu\n", '\377', 'ab', L'€', 1["xyz"], sizeof u'a');
}
