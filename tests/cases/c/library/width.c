#define _XOPEN_SOURCE 700
#include <stdio.h>
#include <wchar.h>

int main(void) {
  const wchar_t codes[] = {0, '\n', ' ', 127, 0x9f, 0xa0, 0xad, 0x2ff, 0x300, 0x36f, 0x370, 0x1100, 0x200b, 0x20ac,
                           0x3000, 0x3099, 0x4e2d, 0xac00, 0xfe0f, 0xff21, 0xff61, 0x1f600, 0x20000, 0xe0100, 0x10fffd};
  for (size_t i = 0; i < sizeof codes / sizeof *codes; i++) printf("%x %d\n", codes[i], wcwidth(codes[i]));
  printf("%d %d %d\n", wcswidth(L"e\u0301\u4e2d!", 9), wcswidth(L"\u4e2d\n", 1), wcswidth(L"a\n", 2));
}
