#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

int main(void) {
  setlocale(LC_ALL, "C.UTF-8");
  const char *text = "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x99\x82";
  wchar_t wide[20], c, *end;
  char back[20] = "";
  printf("%zu %zu", mbstowcs(NULL, text, 0), mbstowcs(wide, text, 20));
  for (int i = 0; wide[i]; i++) printf(" %x", (unsigned)wide[i]);
  printf(" %zu %zu", wcstombs(NULL, wide, 0), wcstombs(back, wide, 5));
  wcstombs(back, wide, 20);
  printf(" %d %d %d\n", strcmp(back, text), mblen(text + 3, 3), wctomb(back, 0xd800));

  const char *invalid[] = {"\x80", "\xc0\x80", "\xe0\x80\x80", "\xed\xa0\x80", "\xc3z", "\xff"};
  for (int i = 0; i < 6; i++) printf("%d ", mbtowc(&c, invalid[i], strlen(invalid[i])));
  mbstate_t state = {0};
  for (int i = 3; i < 6; i++) printf("%d ", (int)mbrtowc(&c, text + i, 1, &state));
  printf("%x %d\n", (unsigned)c, mbsinit(&state) != 0);

  char16_t high, low;
  char32_t whole;
  printf("%d ", (int)mbrtoc16(&high, text + 6, 4, &state));
  printf("%d ", (int)mbrtoc16(&low, text + 10, 1, &state));
  printf("%x %x %zu ", high, low, c16rtomb(back, high, &state));
  printf("%zu ", c16rtomb(back, low, &state));
  printf("%zu ", mbrtoc32(&whole, back, 4, &state));
  printf("%x %zu\n", whole, c32rtomb(back, 0xe9, &state));

  wcsncat(wcscat(wcscpy(wide, L"12 "), L"0.5 "), L"rest of it", 4);
  printf("%zu %ld ", wcslen(wide), wcstol(wide, &end, 10));
  printf("%g %d %d\n", wcstod(end, NULL), wcscmp(wide, L"13") < 0, wcsncmp(wide, L"12!", 2));
  printf("%td %td %td %zu %td\n", wcschr(wide, ' ') - wide, wcsrchr(wide, ' ') - wide, wcsstr(wide, L"es") - wide,
         wcsspn(wide, L"21"), wmemchr(wide, '.', 9) - wide);
  for (wchar_t *word = wcstok(wide, L" ", &end); word; word = wcstok(NULL, L" ", &end)) printf("%zu ", wcslen(word));
  printf("%d %d %c %c\n", iswalpha('a') != 0, iswctype('7', wctype("xdigit")) != 0, towupper('q'), towctrans('Q', wctrans("tolower")));
}
