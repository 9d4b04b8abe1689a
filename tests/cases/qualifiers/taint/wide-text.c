// Input stays tainted as wide characters.
// poolc: check --qualifiers taint
// exit: 1
// stderr: error\[qualifier\]
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

int main(int count, char **words) {
  wchar_t wide[40];
  mbstowcs(wide, words[0], 40);
  wprintf(wide); // <- here
}
